using PlateSweep.Geometry;

namespace PlateSweep.Plates.Models;

/// <summary>A load. Its functions of the position are called from several threads.</summary>
public abstract record Load
{
    private protected Load()
    {
    }

    /// <summary>Buckling does not scale this load.</summary>
    public bool IsPreload { get; init; }

    /// <summary>Its load pattern. A preload is always in that of the preloads.</summary>
    internal int Pattern { get => IsPreload ? LoadPatterns.Preload : field; init; } = LoadPatterns.Scaled;

    /// <summary>The point or the edges on which it acts, or null if it is spread over the area.</summary>
    internal virtual Place? ActsAt => null;
}

/// <summary>A force or moment per area that works on one field. A pressure along +z works on W.</summary>
public sealed record AreaLoad(Field Field, Func<Point, double> Intensity) : Load;

/// <summary>A force or moment that works on one component: per length on edges, concentrated at a point.</summary>
public sealed record Force(Place Place, Component Component, Func<Point, double> Intensity) : Load
{
    internal override Place ActsAt => Place;
}

/// <summary>The edge force N·n of the membrane resultants N, with n the outward normal.</summary>
public sealed record EdgeResultants(OnEdges Edges, Func<Point, double> Nxx, Func<Point, double> Nyy, Func<Point, double> Nxy)
    : Load
{
    internal override Place ActsAt => Edges;
}

/// <summary>The forces over the area and on all edges under which the plate takes a given shape.</summary>
public sealed record DerivedLoad(ExactSolution Solution) : Load;

/// <summary>A rise in temperature, the same through the thickness.</summary>
public sealed record TemperatureRise(Func<Point, double> Degrees) : Load
{
    /// <summary>Adds a multiple of the rise at some points to their temperatures.</summary>
    internal void AddTo(double[] temperatures, IReadOnlyList<Point> points, double factor)
    {
        if (factor == 0)
        {
            return;
        }

        for (int index = 0; index < points.Count; index++)
        {
            temperatures[index] += factor * Degrees.Finite(points[index], "temperature");
        }
    }
}
