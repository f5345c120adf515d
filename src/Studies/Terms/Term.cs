using PlateSweep.Geometry;
using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Terms;

/// <summary>The few operations to which all formulas are reduced. Those from <see cref="Abs"/> on are switches.</summary>
internal enum Operation
{
    Constant,
    X,
    Y,

    /// <summary>Factor × argument + Offset.</summary>
    Affine,
    Sum,
    Product,
    Power,
    Exp,
    Log,
    Sin,
    Asin,
    Atan,

    /// <summary>A <see cref="Reciprocal"/> away from its pole.</summary>
    SmoothReciprocal,

    /// <summary>An <see cref="Atan2"/> away from its branch cut.</summary>
    SmoothAtan2,
    Abs,
    Max,

    /// <summary>The second argument where the first is positive, and the third elsewhere.</summary>
    If,
    Floor,
    Reciprocal,
    Atan2,
}

/// <summary>
/// A function of x and y: a formula with its parameters filled in and its constants worked out. Compared by value. Roots and
/// logarithms go on beyond their domains with the value at the border, so a branch can be asked just outside its cells.
/// </summary>
internal sealed record Term
{
    public static readonly Term X = new(Operation.X, []);
    public static readonly Term Y = new(Operation.Y, []);

    /// <summary>Parts are shared, so nested tangents make a term that is quick to build but too long to go through.</summary>
    private const int LargestSize = 100_000;

    private readonly int _hash;

    private Term(Operation operation, Term[] arguments, double factor = 1, double offset = 0)
    {
        Operation = operation;
        Arguments = new ValueList<Term>(arguments);
        Factor = factor;
        Offset = offset;
        Size = 1 + arguments.Sum(argument => argument.Size);
        HasSwitch = IsSwitch || Array.Exists(arguments, argument => argument.HasSwitch);
        _hash = HashCode.Combine(operation, factor, offset, Arguments);
    }

    public Operation Operation { get; }

    public double Factor { get; }

    public double Offset { get; }

    /// <summary>The number of its operations. A part that is shared counts each time.</summary>
    public double Size { get; }

    public bool HasSwitch { get; }

    public ValueList<Term> Arguments { get; }

    public bool IsSwitch => Operation >= Operation.Abs;

    /// <summary>Its value, if that is the same everywhere.</summary>
    public double? Constant => Operation == Operation.Constant ? Offset : null;

    /// <summary>The term as factor × inner + offset.</summary>
    public (Term Inner, double Factor, double Offset) AsAffine =>
        Operation == Operation.Affine ? (Arguments[0], Factor, Offset) : (this, 1, 0);

    public static implicit operator Term(double value) => new(Operation.Constant, [], offset: value);

    public static Term operator +(Term a, Term b) => Of(Operation.Sum, a, b);

    public static Term operator -(Term a) => a.Scaled(-1, 0);

    public static Term operator -(Term a, Term b) => a + -b;

    public static Term operator *(Term a, Term b) => Of(Operation.Product, a, b);

    public static Term operator /(Term a, Term b) => a * Of(Operation.Reciprocal, b);

    public static Term Of(Operation operation, params Term[] arguments) => (operation, arguments) switch
    {
        (Operation.If, [{ Constant: { } level }, var then, var otherwise]) => level > 0 ? then : otherwise,
        (Operation.If, [_, var then, var otherwise]) when then == otherwise => then,
        (Operation.Sum, [var a, { Constant: { } offset }]) => a.Scaled(1, offset),
        (Operation.Sum, [{ Constant: { } offset }, var b]) => b.Scaled(1, offset),
        (Operation.Sum, [var a, var b]) => Sum(a, b),
        (Operation.Product, [{ Constant: 0 }, _]) => 0,
        (Operation.Product, [var a, { Constant: { } factor }]) => a.Scaled(factor, 0),
        (Operation.Product, [{ Constant: { } factor }, var b]) => b.Scaled(factor, 0),
        (Operation.Product, [var a, var b]) when a == b => Of(Operation.Power, a, 2),
        (Operation.Power, [var a, { Constant: < 0 and var exponent }]) => 1 / Of(Operation.Power, a, -exponent),
        _ when arguments.All(argument => argument.Constant is not null) => new Term(operation, arguments).At(default),
        _ => new Term(operation, arguments),
    };

    public static double Raised(double value, double exponent) =>
        exponent == 2 ? value * value : Math.Pow(double.IsInteger(exponent) ? value : Math.Max(value, 0), exponent);

    public bool Equals(Term? other) => ReferenceEquals(this, other)
        || (_hash == other?._hash && Size <= LargestSize
            && (Operation, Factor, Offset, Arguments).Equals((other.Operation, other.Factor, other.Offset, other.Arguments)));

    public override int GetHashCode() => _hash;

    /// <exception cref="TooIntricateException">It is too long to be evaluated.</exception>
    public void RequireShort()
    {
        if (Size > LargestSize)
        {
            throw new TooIntricateException("is too long to be searched for switches and peaks");
        }
    }

    /// <summary>The same operation on other arguments.</summary>
    public Term Map(Func<Term, Term> replace) => Operation == Operation.Affine
        ? replace(Arguments[0]).Scaled(Factor, Offset)
        : Of(Operation, [.. Arguments.Select(replace)]);

    public double At(Point point) => Operation switch
    {
        Operation.Constant => Offset,
        Operation.X => point.X,
        Operation.Y => point.Y,
        Operation.If => Arguments[Arguments[0].At(point) > 0 ? 1 : 2].At(point),
        _ => Apply(Arguments[0].At(point), Arguments.Count > 1 ? Arguments[1].At(point) : 0),
    };

    /// <summary>The value of an operation on one number or two.</summary>
    public double Apply(double a, double b) => Operation switch
    {
        Operation.Affine => Factor * a + Offset,
        Operation.Sum => a + b,
        Operation.Product => a * b,
        Operation.Power => Raised(a, b),
        Operation.Exp => Math.Exp(a),
        Operation.Log => Math.Log(Math.Max(a, 0)),
        Operation.Sin => Math.Sin(a),
        Operation.Asin => Math.Asin(Math.Clamp(a, -1, 1)),
        Operation.Atan => Math.Atan(a),
        Operation.Reciprocal or Operation.SmoothReciprocal => 1 / a,
        Operation.Atan2 or Operation.SmoothAtan2 => Math.Atan2(a, b),
        Operation.Abs => Math.Abs(a),
        Operation.Max => Math.Max(a, b),
        Operation.Floor => Functions.Unary["floor"](a),
        _ => throw new InvalidOperationException($"{Operation} is no function of one number or two."),
    };

    /// <summary>Offsets move outward, and multiples of one term are gathered, so that x − x is zero.</summary>
    private static Term Sum(Term a, Term b)
    {
        var first = a.AsAffine;
        var second = b.AsAffine;
        var offset = first.Offset + second.Offset;
        return first.Inner == second.Inner
            ? first.Inner.Scaled(first.Factor + second.Factor, offset)
            : new Term(Operation.Sum, [first.Inner.Scaled(first.Factor, 0), second.Inner.Scaled(second.Factor, 0)]) + offset;
    }

    private Term Scaled(double factor, double offset) => (this, factor, offset) switch
    {
        (_, 0, _) => offset,
        (_, 1, 0) => this,
        ({ Constant: { } value }, _, _) => factor * value + offset,
        ({ Operation: Operation.Affine }, _, _) => Arguments[0].Scaled(factor * Factor, factor * Offset + offset),
        _ => new Term(Operation.Affine, [this], factor, offset),
    };
}
