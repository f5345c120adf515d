using System.Data.Common;

namespace PlateSweep.Storage.Databases;

/// <summary>Connections to one database, and all in which its dialect departs from the SQL of the rest of the store.</summary>
internal abstract class Database : DbDataSource
{
    public abstract string Invariant { get; }

    /// <summary>The type of a primary key that counts up by itself and never takes the same value twice.</summary>
    public abstract string SerialKeyType { get; }

    /// <summary>The type of a 64-bit primary key that the table is best ordered by.</summary>
    public abstract string IntegerKeyType { get; }

    /// <summary>The type that gives a double back bit for bit.</summary>
    public abstract string NumberType { get; }

    /// <summary>The type of a text that is ordered by its code points, whatever the server's language.</summary>
    public abstract string TextType { get; }

    public abstract string BytesType { get; }

    public abstract string TimeType { get; }

    /// <summary>Whether silos on several machines can use it, and so find each other through it.</summary>
    public abstract bool IsShared { get; }

    /// <summary>SQL that makes a change and then gives one row, which says whether it touched any.</summary>
    public abstract string ChangedAny(string change);

    /// <summary>The SQL after a value that tests whether it is in a parameter made by <see cref="ListOf"/>.</summary>
    public abstract string IsAmong(string list);

    public abstract object ListOf<T>(IEnumerable<T> values);

    /// <summary>Inserts, in order, the rows whose key is not taken, and gives their values of the field 'point'.</summary>
    public abstract HashSet<long> InsertNew(
        DbConnection connection, string table, IReadOnlyList<Field> fields, IReadOnlyList<object?[]> rows);

    public abstract bool HasTable(DbConnection connection, string name);

    /// <exception cref="StoreException">It cannot hold every text.</exception>
    public virtual void RequireUnicode(DbConnection connection)
    {
    }

    /// <summary>Whether it takes writes just now. Throws if it does not answer.</summary>
    public virtual bool IsWritable() => true;

    /// <summary>Makes the lasting settings that cannot be made inside a transaction.</summary>
    public virtual void Configure(DbConnection connection)
    {
    }

    public virtual DbTransaction Begin(DbConnection connection) => connection.BeginTransaction();

    /// <summary>Begins a transaction that waits for, and then keeps out, every other one begun this way.</summary>
    public abstract DbTransaction BeginExclusive(DbConnection connection);
}
