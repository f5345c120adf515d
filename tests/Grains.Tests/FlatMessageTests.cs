using System.Reflection;
using PlateSweep.Geometry;
using PlateSweep.Grains.SubMeshes;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Grains.Tests;

[Trait("Category", "Quick")]
public sealed class FlatMessageTests
{
    [Fact]
    public void A_value_arrives_with_every_bit_and_a_block_of_a_matrix_without_its_surroundings()
    {
        var block = new Matrix([1, 2, 3, 4, 5, 6, 7, 8, 9], 3, 3).Block(1, 1, 2, 2);
        var inner = new Sample(-7, true, DayOfWeek.Friday, "θ", null, [], [], new Matrix(0, 3), null);
        double[] numbers = [double.NaN, double.NegativeInfinity, double.Epsilon, -0.0, Math.PI];
        var sent = new Sample(int.MaxValue, false, DayOfWeek.Monday, null, new Point(1, 2), numbers, [inner, null], block, block);

        var arrived = FlatMessage.Read<Sample>(FlatMessage.Write(sent));

        Assert.Equal(sent.Scalars, arrived.Scalars);
        Assert.Equal(numbers.Select(BitConverter.DoubleToInt64Bits), arrived.Numbers.Select(BitConverter.DoubleToInt64Bits));
        Assert.Equal([inner.Scalars, null], arrived.Children.Select(child => child?.Scalars));
        Assert.Equal(3, arrived.Children[0]?.Matrix.Columns);
        Assert.Equal([5, 6, 8, 9], arrived.Matrix.Clone().Data);
        Assert.Equal([5, 6, 8, 9], Assert.NotNull(arrived.Optional).Clone().Data);
    }

    [Fact]
    public void What_cannot_be_copied_is_refused_by_name()
    {
        var ofList = Assert.Throws<NotSupportedException>(() => FlatMessage.Write(new Holder<IReadOnlyList<int>?>(null)));
        var ofFunction = Assert.Throws<NotSupportedException>(() => FlatMessage.Write(new Holder<Func<int>>(() => 1)));

        Assert.Contains("IReadOnlyList", ofList.Message);
        Assert.Contains("Func", ofFunction.Message);
    }

    [Fact]
    public void Every_request_of_the_solver_and_its_answer_can_be_copied()
    {
        var answers = typeof(PartRequest<>).Assembly.GetTypes()
            .Where(type => !type.IsAbstract)
            .Select(type => type.GetMethod(nameof(PartRequest<>.Answer), [typeof(SubMesh)]))
            .OfType<MethodInfo>()
            .ToList();

        Assert.Contains(answers, answer => answer.ReflectedType == typeof(KeepMode));
        foreach (var answer in answers)
        {
            FlatMessage.Check(Assert.IsAssignableFrom<Type>(answer.ReflectedType));
            FlatMessage.Check(answer.ReturnType);
        }
    }

    private sealed record Holder<T>(T Value);

    private sealed record Sample(
        int Count,
        bool Flag,
        DayOfWeek Day,
        string? Text,
        Point? Place,
        double[] Numbers,
        Sample?[] Children,
        Matrix Matrix,
        Matrix? Optional)
    {
        public object Scalars => (Count, Flag, Day, Text, Place, Optional.HasValue);
    }
}
