using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PlateSweep.Numerics.Dense.Kernels;

namespace PlateSweep.Numerics.Dense;

/// <summary>The kernels of one register width. They check no sizes: their public callers do.</summary>
internal abstract class KernelSet
{
    /// <summary>The widest that this processor accelerates.</summary>
    public static KernelSet Best { get; } = Widest();

    public abstract void Multiply(ProductForm form, in Matrix a, in Matrix b, in Matrix c, double alpha, double beta);

    public abstract bool Eliminate(in Matrix a, int count);

    public abstract void Forward(in Matrix factor, in Matrix x);

    public abstract void Backward(in Matrix factor, in Matrix x);

    private static KernelSet Widest()
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return new KernelSet<Register512>();
        }

        return Vector256.IsHardwareAccelerated ? new KernelSet<Register256>() : new KernelSet<Register128>();
    }
}

/// <summary>Pins the arrays and hands the kernels their addresses.</summary>
internal sealed unsafe class KernelSet<TRegister> : KernelSet
    where TRegister : struct, IRegister<TRegister>
{
    [MethodImpl(Compilation.Kernel)]
    public override void Multiply(ProductForm form, in Matrix a, in Matrix b, in Matrix c, double alpha, double beta)
    {
        fixed (double* aData = a.Data, bData = b.Data, cData = c.Data)
        {
            var left = OperandOf(aData, a);
            var right = OperandOf(bData, b);
            BlockedProduct<TRegister>.Multiply(
                form == ProductForm.TransposedLeft ? left.Transposed : left,
                form is ProductForm.TransposedRight or ProductForm.Lower ? right.Transposed : right,
                OperandOf(cData, c),
                new ProductUpdate(alpha, beta, form == ProductForm.Lower));
        }
    }

    [MethodImpl(Compilation.Kernel)]
    public override bool Eliminate(in Matrix a, int count)
    {
        fixed (double* data = a.Data)
        {
            return PanelCholesky<TRegister>.Eliminate(OperandOf(data, a), count);
        }
    }

    [MethodImpl(Compilation.Kernel)]
    public override void Forward(in Matrix factor, in Matrix x)
    {
        fixed (double* factorData = factor.Data, xData = x.Data)
        {
            TriangularSolve<TRegister>.Forward(OperandOf(factorData, factor), OperandOf(xData, x));
        }
    }

    [MethodImpl(Compilation.Kernel)]
    public override void Backward(in Matrix factor, in Matrix x)
    {
        fixed (double* factorData = factor.Data, xData = x.Data)
        {
            TriangularSolve<TRegister>.Backward(OperandOf(factorData, factor), OperandOf(xData, x));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Operand OperandOf(double* pinnedData, in Matrix view) =>
        new(pinnedData + view.Offset, view.Rows, view.Columns, 1, view.Stride);
}
