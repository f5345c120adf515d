using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Grains.SubMeshes;

/// <summary>
/// Copies a value of the solver field by field into one array of numbers, and back. It takes numbers, texts, matrices, arrays,
/// and structs and sealed classes of those.
/// </summary>
/// <remarks>
/// Orleans' own serializer would need attributes on the solver's types, and could not send a matrix in pieces. The array holds
/// the count of the plain values, then those, then the entries of the matrices, which are read back as views and not copied
/// again.
/// </remarks>
internal static class FlatMessage
{
    private static readonly ConcurrentDictionary<Type, FieldInfo[]> KnownFields = new();
    private static readonly ConcurrentDictionary<Type, bool> Checked = new();

    /// <summary>Looks at the declared types, so a fault shows whatever the values are.</summary>
    /// <exception cref="NotSupportedException">Some part of the type cannot be copied.</exception>
    public static void Check(Type type) => Checked.GetOrAdd(type, static type =>
    {
        Check(type, []);
        return true;
    });

    public static double[] Write(object value)
    {
        Check(value.GetType());
        var writer = new Writer();
        writer.WritePresent(value.GetType(), value);
        return writer.ToArray();
    }

    /// <typeparam name="T">The very type of the value that was written.</typeparam>
    public static T Read<T>(double[] message) => (T)new Reader(message).ReadPresent(typeof(T));

    private static void Check(Type declared, HashSet<Type> seen)
    {
        var type = TypeIfPresent(declared) ?? declared;
        if (!seen.Add(type) || IsNumber(type) || type == typeof(string) || type == typeof(Matrix))
        {
            return;
        }

        if (type.IsSZArray && type.GetElementType() is { } itemType)
        {
            Check(itemType, seen);
            return;
        }

        if (!type.IsSealed || type.IsPrimitive || type.IsArray || type.IsAssignableTo(typeof(Delegate)))
        {
            throw new NotSupportedException(
                $"A {type.Name} cannot be sent to another silo. Use double, int, bool, enums, arrays or sealed records.");
        }

        Array.ForEach(FieldsOf(type), field => Check(field.FieldType, seen));
    }

    /// <summary>The type of the value that is there, if one may be missing. Otherwise null.</summary>
    private static Type? TypeIfPresent(Type type) => type.IsValueType ? Nullable.GetUnderlyingType(type) : type;

    private static bool IsNumber(Type type) =>
        type == typeof(double) || type == typeof(int) || type == typeof(bool) || type.IsEnum;

    private static FieldInfo[] FieldsOf(Type type) => KnownFields.GetOrAdd(type, static type =>
    {
        const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        var fields = new List<FieldInfo>();
        for (var level = type; level is not null; level = level.BaseType)
        {
            fields.AddRange(level.GetFields(Own).OrderBy(field => field.Name, StringComparer.Ordinal));
        }

        return [.. fields];
    });

    private sealed class Writer
    {
        private readonly List<double> _values = [];
        private readonly List<Matrix> _matrices = [];

        public double[] ToArray()
        {
            var next = 1 + _values.Count;
            var message = GC.AllocateUninitializedArray<double>(next + _matrices.Sum(matrix => matrix.Rows * matrix.Columns));
            message[0] = _values.Count;
            _values.CopyTo(message, 1);
            foreach (var matrix in _matrices)
            {
                matrix.CopyTo(new Matrix(message, next, matrix.Rows, matrix.Columns, matrix.Rows));
                next += matrix.Rows * matrix.Columns;
            }

            return message;
        }

        public void WritePresent(Type type, object value)
        {
            switch (value)
            {
                case Matrix matrix:
                    _values.AddRange(matrix.Rows, matrix.Columns);
                    _matrices.Add(matrix);
                    break;
                case string text:
                    _values.Add(text.Length);
                    _values.AddRange(text.Select(letter => (double)letter));
                    break;
                case Array items when type.GetElementType() is { } itemType:
                    _values.Add(items.Length);
                    foreach (var item in items)
                    {
                        Write(itemType, item);
                    }

                    break;
                case IConvertible number when IsNumber(type):
                    _values.Add(number.ToDouble(null));
                    break;
                default:
                    Array.ForEach(FieldsOf(type), field => Write(field.FieldType, field.GetValue(value)));
                    break;
            }
        }

        private void Write(Type type, object? value)
        {
            var presentType = TypeIfPresent(type);
            if (presentType is not null)
            {
                _values.Add(value is null ? 0 : 1);
            }

            if (value is not null)
            {
                WritePresent(presentType ?? type, value);
            }
        }
    }

    private sealed class Reader(double[] message)
    {
        private int _nextValue = 1;
        private int _nextEntry = 1 + (int)message[0];

        public object ReadPresent(Type type)
        {
            if (type == typeof(Matrix))
            {
                return ReadMatrix();
            }

            if (type == typeof(string))
            {
                return string.Concat(Enumerable.Range(0, (int)Next()).Select(_ => (char)Next()));
            }

            if (type.GetElementType() is { } itemType)
            {
                return ReadArray(itemType);
            }

            if (IsNumber(type))
            {
                return type.IsEnum ? Enum.ToObject(type, (int)Next()) : Convert.ChangeType(Next(), type, provider: null);
            }

            var value = RuntimeHelpers.GetUninitializedObject(type);
            Array.ForEach(FieldsOf(type), field => field.SetValue(value, Read(field.FieldType)));
            return value;
        }

        private object? Read(Type type)
        {
            if (TypeIfPresent(type) is not { } presentType)
            {
                return ReadPresent(type);
            }

            return Next() == 0 ? null : ReadPresent(presentType);
        }

        private double Next() => message[_nextValue++];

        private Matrix ReadMatrix()
        {
            var rows = (int)Next();
            var columns = (int)Next();
            var matrix = new Matrix(message, _nextEntry, rows, columns, rows);
            _nextEntry += rows * columns;
            return matrix;
        }

        private Array ReadArray(Type itemType)
        {
            var items = Array.CreateInstance(itemType, (int)Next());
            for (var index = 0; index < items.Length; index++)
            {
                items.SetValue(Read(itemType), index);
            }

            return items;
        }
    }
}
