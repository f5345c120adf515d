namespace PlateSweep.Geometry.Meshes;

/// <summary>Divides a mesh by recursive bisection, each time along the axis that cuts fewer cells.</summary>
public static class Partitioner
{
    private const double GoldenSection = 0.6180339887498949;

    /// <summary>The part of each cell. The parts' numbers of cells differ by one at most.</summary>
    public static int[] Split(Mesh mesh, int parts)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(parts, 1);
        var owners = new int[mesh.Cells.Count];
        if (parts > 1)
        {
            var cells = new CellBox[owners.Length];
            for (var cell = 0; cell < cells.Length; cell++)
            {
                cells[cell] = CellBox.Of(mesh, cell);
            }

            Bisect(cells, 0, Math.Min(parts, cells.Length), owners);
        }

        return owners;
    }

    private static void Bisect(Span<CellBox> cells, int firstPart, int parts, int[] owners)
    {
        if (parts <= 1)
        {
            foreach (var cell in cells)
            {
                owners[cell.Index] = firstPart;
            }

            return;
        }

        var lowerParts = parts / 2;
        var lowerCells = (int)((long)cells.Length * lowerParts / parts);
        if (Divide(cells, lowerCells, byX: true) < Divide(cells, lowerCells, byX: false))
        {
            Divide(cells, lowerCells, byX: true);
        }

        Bisect(cells[..lowerCells], firstPart, lowerParts, owners);
        Bisect(cells[lowerCells..], firstPart + lowerParts, parts - lowerParts, owners);
    }

    /// <summary>Moves the lowest cells to the front, and returns how many cells the dividing line meets.</summary>
    private static int Divide(Span<CellBox> cells, int count, bool byX)
    {
        Quickselect(cells, count, byX);
        var line = cells[count].Center;
        var met = 0;
        foreach (ref readonly var cell in cells)
        {
            var offset = cell.Center - line;
            if (byX ? Math.Abs(offset.X) <= cell.HalfWidth : Math.Abs(offset.Y) <= cell.HalfHeight)
            {
                met++;
            }
        }

        return met;
    }

    private static void Quickselect(Span<CellBox> cells, int count, bool byX)
    {
        // Scattered pivots keep the time linear on ordered meshes. The outcome does not depend on them.
        var scatter = 0.0;
        var low = 0;
        var high = cells.Length - 1;
        while (low < high)
        {
            scatter = (scatter + GoldenSection) % 1;
            var pivot = cells[low + (int)(scatter * (high - low))];
            var left = low;
            var right = high;
            while (left <= right)
            {
                while (cells[left].Precedes(pivot, byX))
                {
                    left++;
                }

                while (pivot.Precedes(cells[right], byX))
                {
                    right--;
                }

                if (left <= right)
                {
                    (cells[left], cells[right]) = (cells[right], cells[left]);
                    left++;
                    right--;
                }
            }

            if (right < count)
            {
                low = left;
            }

            if (count < left)
            {
                high = right;
            }
        }
    }

    /// <summary>The box around a cell's vertices.</summary>
    private readonly record struct CellBox(Point Center, float HalfWidth, float HalfHeight, int Index)
    {
        public static CellBox Of(Mesh mesh, int cell)
        {
            var sides = mesh.Cells[cell];
            var box = Box.Around(Corner(0));
            for (var i = 1; i < sides.Count; i++)
            {
                box = box.Union(Box.Around(Corner(i)));
            }

            return new CellBox(box.Center, (float)(box.Width / 2), (float)(box.Height / 2), cell);

            Point Corner(int i) => mesh.Vertices[mesh.StartOf(sides[i])];
        }

        /// <summary>A total order, in which a row of cells that must be shared is cut only once.</summary>
        public bool Precedes(in CellBox other, bool byX)
        {
            var (x, y) = Center - other.Center;
            var (major, minor) = byX ? (x, y) : (y, x);
            if (major != 0)
            {
                return major < 0;
            }

            return minor != 0 ? minor < 0 : Index < other.Index;
        }
    }
}
