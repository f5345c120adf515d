using Npgsql;

namespace PlateSweep.Storage.Databases;

/// <summary>Sorts PostgreSQL's error codes into those that pass, and those that the same statement would get again.</summary>
/// <remarks>A code's first two characters are its class. docs/storage.md lists the classes with the reasons.</remarks>
internal static class PostgresErrors
{
    /// <summary>A fault that has come from another silo keeps only its message, which starts with the code.</summary>
    public static string CodeOf(PostgresException fault) => fault.Message.Split(':')[0];

    /// <summary>Whether the state of the server is at fault, and not the statement or the stored data.</summary>
    public static bool Passes(string code) => code switch
    {
        PostgresErrorCodes.ReadOnlySqlTransaction => true,

        // A transaction was idle, or open, for too long.
        "25P03" or "25P04" => true,
        PostgresErrorCodes.TransactionIntegrityConstraintViolation => false,
        PostgresErrorCodes.CantChangeRuntimeParam or "55P04" => false,
        _ when IsRefusedLogin(code) => true,

        // Connection, rollback, resources, an object's state, an operator's act, the system, an old snapshot, configuration.
        _ => ClassOf(code) is "08" or "40" or "53" or "55" or "57" or "58" or "72" or "F0",
    };

    /// <summary>
    /// At a start this means a wrong URL. Once the store has been open, it means that a password is being changed or a
    /// database restored.
    /// </summary>
    public static bool IsRefusedLogin(string code) => ClassOf(code) is "28" or "3D";

    private static string ClassOf(string code) => code[..Math.Min(2, code.Length)];
}
