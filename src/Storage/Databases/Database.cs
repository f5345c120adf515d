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

    public abstract string BytesType { get; }

    public abstract string TimeType { get; }

    /// <summary>SQL that makes a change and then gives one row, which says whether it touched any.</summary>
    public abstract string ChangedAny(string change);

    public abstract bool HasTable(DbConnection connection, string name);

    /// <summary>Makes the lasting settings that cannot be made inside a transaction.</summary>
    public abstract void Configure(DbConnection connection);

    /// <summary>Begins a transaction that waits for, and then keeps out, every other one begun this way.</summary>
    public abstract DbTransaction BeginExclusive(DbConnection connection);
}
