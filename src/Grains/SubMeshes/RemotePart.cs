using PlateSweep.Grains.Interfaces;
using PlateSweep.Plates.Models;

namespace PlateSweep.Grains.SubMeshes;

/// <summary>The solver's end of a lease on a sub-mesh grain. It makes whole jobs of the grain's short calls.</summary>
/// <param name="pieceLength">The most numbers that one message may carry.</param>
/// <param name="ended">Ends the wait for any call, since a silo that is frozen answers none.</param>
internal sealed class RemotePart(IPartGrain grain, SiloAddress silo, long lease, int pieceLength, CancellationToken ended)
{
    public SiloAddress Silo => silo;

    public int PieceLength => pieceLength;

    public Task Begin() => grain.Begin(lease).WaitAsync(ended);

    /// <summary>No answer is awaited. If the lease has ended, the next job finds that out.</summary>
    public void Renew() => grain.Renew(lease).Ignore();

    /// <summary>No answer is awaited. If the call is lost, the lease ends by itself.</summary>
    public void End() => grain.End(lease).Ignore();

    public Task Reserve(long revision, int[] parts, long bytes) => Finish(grain.Reserve(lease, revision, parts, bytes));

    public Task Bind(PartOfModel part, PlateModel model) => Finish(grain.Bind(lease, part, new ModelLoan(model)));

    public async Task<double[]> Serve(string kind, double[] message)
    {
        var sent = 0;
        while (message.Length - sent > pieceLength)
        {
            await grain.Stage(lease, Piece.Of(message, sent, pieceLength)).WaitAsync(ended);
            sent += pieceLength;
        }

        return await Finish(grain.Serve(lease, kind, Piece.Of(message, sent, pieceLength)));
    }

    /// <summary>Waits for a job that a call has started, and joins the pieces of its answer.</summary>
    private async Task<double[]> Finish(Task<Piece?> start)
    {
        var first = await start.WaitAsync(ended) ?? await Fetch(offset: 0);
        if (first.Values.Length == first.WholeLength)
        {
            return first.Values;
        }

        var answer = GC.AllocateUninitializedArray<double>(first.WholeLength);
        first.Values.CopyTo(answer, 0);
        var received = first.Values.Length;
        while (received < answer.Length)
        {
            var next = await Fetch(received);
            next.Values.CopyTo(answer, received);
            received += next.Values.Length;
        }

        return answer;
    }

    private async Task<Piece> Fetch(int offset)
    {
        while (true)
        {
            if (await grain.Fetch(lease, offset).WaitAsync(ended) is { } piece)
            {
                return piece;
            }
        }
    }
}
