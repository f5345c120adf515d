namespace PlateSweep.Storage;

/// <summary>Where a store is: in a folder, or in the database of a cluster.</summary>
public sealed class StoreAddress
{
    private readonly string _name;
    private readonly Func<Store> _open;

    public StoreAddress(string folder)
    {
        Folder = folder;
        _name = folder;
        _open = () => Store.OpenFolder(folder);
    }

    public StoreAddress(DatabaseUrl url)
    {
        _name = url.ToString();
        _open = () => Store.OpenDatabase(url);
    }

    /// <summary>Null for a database.</summary>
    public string? Folder { get; }

    /// <summary>Whether it is a folder that has no store yet.</summary>
    public bool IsVacant => Folder is not null && !Store.ExistsIn(Folder);

    public Store Open() => _open();

    public override string ToString() => _name;
}
