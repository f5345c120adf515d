using System.Net;

namespace PlateSweep.Storage;

/// <summary>The cluster that works on a store.</summary>
/// <param name="Gateways">Where clients reach the silos that are not known to have left or died.</param>
public sealed record Membership(string ClusterId, IReadOnlyList<IPEndPoint> Gateways);
