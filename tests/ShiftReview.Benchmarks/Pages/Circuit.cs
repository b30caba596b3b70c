using System.Buffers;
using System.IO.Pipelines;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MessagePack;
using ShiftReview.Testing;

namespace ShiftReview.Benchmarks.Pages;

/// <summary>
/// A real Blazor circuit with no browser behind it: it speaks the circuit's protocol and acknowledges what is rendered.
/// Fifty Chromium tabs beside the server would measure Chromium.
/// </summary>
internal sealed partial class Circuit(Uri site) : IAsyncDisposable
{
    private readonly ClientWebSocket socket = new() { Options = { Proxy = null } };
    private readonly SemaphoreSlim sending = new(1);
    private Task listening = Task.CompletedTask;
    private volatile Expectation expected = new([]);

    public async Task OpenAsync(HttpClient http, string href, string sign)
    {
        var html = await http.GetStringAsync(href);
        await socket.ConnectAsync(new Uri($"ws://{site.Authority}/_blazor"), default);
        await socket.SendAsync(
            "{\"protocol\":\"blazorpack\",\"version\":1}\u001e"u8.ToArray(),
            WebSocketMessageType.Text,
            true,
            default
        );
        await socket.ReceiveAsync(new byte[3].AsMemory(), default);
        listening = ListenAsync();

        var state = StatePattern().Match(html).Groups[1].Value;
        var roots = MarkerPattern()
            .Matches(html)
            .Select(
                (marker, i) =>
                    new JsonObject
                    {
                        ["type"] = "add",
                        ["ssrComponentId"] = i + 1,
                        ["marker"] = JsonNode.Parse(marker.Groups[1].Value),
                    }
            );
        await AfterAsync(sign, async () =>
        {
            await SendAsync("StartCircuit", [site.AbsoluteUri, new Uri(site, href).AbsoluteUri, "[]", state], invocation: "1");
            await SendAsync(
                "UpdateRootComponents",
                [new JsonObject { ["batchId"] = 1, ["operations"] = new JsonArray([.. roots]) }.ToJsonString(), state]
            );
        });
    }

    public Task ClickAsync(Click click) =>
        AfterAsync(click.Sign, () => SendAsync("OnLocationChanged", [new Uri(site, click.Href).AbsoluteUri, null, true]));

    public async ValueTask DisposeAsync()
    {
        socket.Abort();
        await listening.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        socket.Dispose();
        sending.Dispose();
    }

    private async Task AfterAsync(string sign, Func<Task> act)
    {
        expected = new Expectation(Encoding.UTF8.GetBytes(sign));
        await act();
        await await Task.WhenAny(expected.Seen.Task, listening).WaitAsync(Patience.Limit);
    }

    private async Task ListenAsync()
    {
        var incoming = PipeReader.Create(
            WebSocketStream.Create(socket, WebSocketMessageType.Binary),
            new StreamPipeReaderOptions(bufferSize: 1 << 16)
        );
        for (var read = await incoming.ReadAsync(); !read.IsCompleted; read = await incoming.ReadAsync())
        {
            var buffer = read.Buffer;
            while (TakeMessage(ref buffer) is { } message)
                await AnswerAsync(MessagePackSerializer.Deserialize<object?[]>(message));
            incoming.AdvanceTo(buffer.Start, buffer.End);
        }

        throw new InvalidOperationException("The server closed the circuit.");
    }

    private Task AnswerAsync(object?[] message)
    {
        switch (message)
        {
            case [_, _, _, "JS.RenderBatch", object?[] and [var batch, byte[] edits], ..]:
                if (edits.AsSpan().IndexOf(expected.Sign) >= 0)
                    expected.Seen.TrySetResult();
                return SendAsync("OnRenderCompleted", [batch, null]);
            case [_, _, _, "JS.BeginInvokeJS", object?[] and [var handle, string function, ..], ..]:
                return SendAsync(
                    "EndInvokeJSFromDotNet",
                    [
                        handle,
                        true,
                        $"[{handle},true,{(function.EndsWith("countProviders", StringComparison.Ordinal) ? "1" : "null")}]",
                    ]
                );
            case [_, _, _, "JS.Error", object?[] error, ..]:
                throw new InvalidOperationException($"The circuit failed: {error[0]}");
            default:
                return Task.CompletedTask;
        }
    }

    /// <summary>Each message follows its length, written seven bits to a byte.</summary>
    private static ReadOnlySequence<byte>? TakeMessage(ref ReadOnlySequence<byte> buffer)
    {
        var reader = new SequenceReader<byte>(buffer);
        for (int length = 0, shift = 0; reader.TryRead(out var next); shift += 7)
        {
            length |= (next & 0x7F) << shift;
            if (next >= 0x80)
                continue;
            if (!reader.TryReadExact(length, out var message))
                return null;
            buffer = reader.UnreadSequence;
            return message;
        }

        return null;
    }

    private async Task SendAsync(string method, object?[] arguments, string? invocation = null)
    {
        var message = MessagePackSerializer.Serialize<object?[]>([
            (byte)1,
            new Dictionary<string, string>(),
            invocation,
            method,
            arguments,
        ]);
        using var frame = new MemoryStream();
        using var writer = new BinaryWriter(frame);
        writer.Write7BitEncodedInt(message.Length);
        writer.Write(message);

        await sending.WaitAsync();
        try
        {
            await socket.SendAsync(frame.ToArray(), WebSocketMessageType.Binary, true, default);
        }
        finally
        {
            sending.Release();
        }
    }

    [GeneratedRegex("""<!--Blazor:(\{"type":"server".*?\})-->""")]
    private static partial Regex MarkerPattern();

    [GeneratedRegex("<!--Blazor-Server-Component-State:(.*?)-->")]
    private static partial Regex StatePattern();

    private sealed record Expectation(byte[] Sign)
    {
        public TaskCompletionSource Seen { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
