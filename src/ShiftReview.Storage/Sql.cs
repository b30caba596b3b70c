using Npgsql;

namespace ShiftReview.Storage;

/// <summary>Plain statements, for what lies outside the model. Parameters are positional: $1, $2.</summary>
internal static class Sql
{
    public static async Task<int> ExecuteAsync(
        this NpgsqlConnection connection,
        string sql,
        object[] parameters,
        CancellationToken token
    )
    {
        await using var command = connection.Command(sql, parameters);
        return await command.ExecuteNonQueryAsync(token);
    }

    /// <summary>The first column of every row.</summary>
    public static async Task<List<T>> ListAsync<T>(
        this NpgsqlConnection connection,
        string sql,
        object[] parameters,
        CancellationToken token
    )
    {
        await using var command = connection.Command(sql, parameters);
        await using var reader = await command.ExecuteReaderAsync(token);
        List<T> values = [];
        while (await reader.ReadAsync(token))
            values.Add(reader.GetFieldValue<T>(0));
        return values;
    }

    public static NpgsqlCommand Command(this NpgsqlConnection connection, string sql, object[] parameters)
    {
        var command = new NpgsqlCommand(sql, connection);
        foreach (var value in parameters)
            command.Parameters.Add(new NpgsqlParameter { Value = value });
        return command;
    }

    /// <summary>Text as PostgreSQL can hold it: it refuses U+0000 and half a surrogate pair.</summary>
    public static string Storable(this string text) =>
        System.Text.Encoding.UTF8.GetString(System.Text.Encoding.UTF8.GetBytes(text)).Replace('\0', '\uFFFD');
}
