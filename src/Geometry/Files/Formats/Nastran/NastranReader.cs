using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Nastran;

/// <summary>Reads the grids, shells and sets of a Nastran deck.</summary>
internal sealed class NastranReader(RawMesh rawMesh)
{
    /// <summary>PS, on a GRID or GRDSET card.</summary>
    private const int HeldField = 6;

    /// <summary>The beginnings of other cards that make nodes or cells. To pass over one would leave a hole.</summary>
    private static readonly string[] Unread = ["CQUAD", "CTRIA", "GRID ", "GRIDB", "GRIDG", "EGRID"];

    private readonly Dictionary<long, RawElement> _elements = [];
    private readonly ConstraintSets _constraints = new(rawMesh);
    private readonly SortedSet<string> _leftOut = new(StringComparer.Ordinal);

    public void Read(BulkDeck deck)
    {
        var cards = deck.Cards();
        RefuseReplication(cards);
        var grids = new GridPoints(cards);
        var heldByDefault = cards.FindLast(card => card.Name == "GRDSET")?[HeldField] ?? "";
        foreach (var card in cards)
        {
            if (card.Name == "GRID")
            {
                rawMesh.AddNode(card.Integer(0), grids.Locate(card), card.Place);
                _constraints.HoldPermanently(card[HeldField].Length > 0 ? card[HeldField] : heldByDefault, card.Integer(0));
            }

            ReadElement(card);
        }

        foreach (var card in cards)
        {
            ReadSet(card, deck.SetNames.GetValueOrDefault(card[0], card[0]));
        }

        _constraints.Publish();
        rawMesh.NoteUnread(_leftOut);
    }

    private static void RefuseReplication(List<Card> cards)
    {
        foreach (var (card, next) in cards.Zip(cards.Skip(1)))
        {
            if (next.Name.StartsWith('=') && IsOfMesh(card))
            {
                throw next.Place.Fault(
                    $"the replication of {card.Name} with '=' is not read. Write the deck with every card spelt out.");
            }
        }
    }

    private void ReadElement(Card card)
    {
        switch (card.Name)
        {
            case "CTRIA3" or "CTRIAR" or "CTRMEM" or "CPLSTS3" or "CPLSTN3":
                AddShell(card, corners: 3, order: 1);
                break;
            case "CTRIA6" or "CPLSTS6" or "CPLSTN6":
                AddShell(card, corners: 3, order: 2);
                break;
            case "CQUAD4" or "CQUADR" or "CSHEAR" or "CQDMEM" or "CPLSTS4" or "CPLSTN4":
                AddShell(card, corners: 4, order: 1);
                break;
            case "CQUAD8" or "CQUAD9" or "CQUAD" or "CPLSTS8" or "CPLSTN8":
                AddShell(card, corners: 4, order: 2);
                break;
            case "CBAR" or "CBEAM" or "CROD" or "CTUBE":
                _leftOut.Add(card.Name);
                Add(card, new RawElement([card.Integer(2), card.Integer(3)], null));
                break;
            case "PLOTEL":
                _elements[card.Integer(0)] = new RawElement([card.Integer(1), card.Integer(2)], null);
                break;
            case "CONROD" or "CBUSH" or "CELAS1" or "CELAS2" or "CONM1" or "CONM2" or "RBE2" or "RBE3" or "RBAR" or "MPC":
                _leftOut.Add(card.Name);
                break;
            case "CHEXA" or "CPENTA" or "CTETRA" or "CPYRAM" or "CPYRA":
                throw RawMesh.SolidFault(card.Place, card.Name);
            case var name when Unread.Any(start => name.StartsWith(start, StringComparison.Ordinal)):
                throw card.Place.Fault(
                    $"the card {FilePlace.Quote(name)} is not read. Use GRID, CTRIA3, CTRIA6, CQUAD4 and CQUAD8, "
                    + "in fields of 8 columns or with commas between them.");
        }
    }

    private void AddShell(Card card, int corners, int order)
    {
        // A mid-side node may be left out, as a blank or as 0.
        var nodes = new long[corners * order];
        for (var node = 0; node < nodes.Length; node++)
        {
            nodes[node] = node < corners ? card.Integer(2 + node) : card.Integer(2 + node, blank: 0);
        }

        var cell = rawMesh.AddCell(nodes, corners, order, card.Place, isAbsent: node => node == 0);
        Add(card, new RawElement(nodes, cell));
    }

    private void Add(Card card, RawElement element)
    {
        _elements[card.Integer(0)] = element;
        if (card[1].Length > 0)
        {
            element.AddTo(rawMesh.Set($"property{card[1]}"));
        }
    }

    private void ReadSet(Card card, string name)
    {
        var members = card.Name is "SET1" or "SET3" or "SET" ? card.Fields.FindAll(field => field.Length > 0) : [];
        switch (card.Name, card[1])
        {
            case ("SET1", _):
                // Such a set does not say what it holds.
                var numbers = members.Skip(1).Where(IsNumber).Select(card.Place.Integer).ToList();
                var holdsElements = !numbers.TrueForAll(rawMesh.Nodes.ContainsKey) && numbers.TrueForAll(_elements.ContainsKey);
                AddMembers(name, members.Skip(1), holdsElements, card.Place);
                break;
            case ("SET3" or "SET", "GRID" or "ELEM"):
                AddMembers(name, members.Skip(2).Where(member => member != "LIST"), card[1] == "ELEM", card.Place);
                break;
            case ("SPC1", _):
                _constraints.Hold(card[0], card[1], Numbers(card.Fields.Skip(2), rawMesh.Nodes.Keys, card.Place));
                break;
            case ("SPC", _):
                _constraints.Hold(card[0], card[2], Numbers([card[1]], rawMesh.Nodes.Keys, card.Place));
                _constraints.Hold(card[0], card[5], Numbers([card[4]], rawMesh.Nodes.Keys, card.Place));
                break;
            case ("SPCADD", _):
                _constraints.Unite(card);
                break;
        }
    }

    private void AddMembers(string name, IEnumerable<string> list, bool areElements, FilePlace place)
    {
        foreach (var number in Numbers(list, areElements ? _elements.Keys : rawMesh.Nodes.Keys, place))
        {
            var member = areElements ? _elements[number] : new RawElement([number], null);
            member.AddTo(rawMesh.Set(name));
        }
    }

    /// <summary>
    /// The numbers of a list that are in use. A list with anything but integers and ranges, such as frequencies, gives none.
    /// </summary>
    private List<long> Numbers(IEnumerable<string> list, ICollection<long> used, FilePlace place)
    {
        var words = list.Where(word => word.Length > 0).ToArray();
        var numbers = new List<long>();
        var at = 0;
        while (at < words.Length)
        {
            switch (words.AsSpan(at))
            {
                case [var from, "THRU", var to, .. var rest] when IsNumber(from) && IsNumber(to):
                    long[] ends = [place.Integer(from), place.Integer(to)];
                    var step = rest is ["BY", var by, ..] ? place.Integer(by) : 1;
                    numbers.AddRange(rawMesh.InRange(used, ends.Min(), ends.Max(), step, place));
                    at += rest is ["BY", ..] ? 5 : 3;
                    break;
                case [var single, ..] when IsNumber(single):
                    numbers.Add(place.Integer(single));
                    at++;
                    break;
                default:
                    return [];
            }
        }

        return numbers.FindAll(used.Contains);
    }

    private static bool IsOfMesh(Card card) => card.Name is "GRID" or ['C', ..] or ['S', 'E', 'T', ..] or "SPC" or "SPC1";

    private static bool IsNumber(string word) => word.Length > 0 && word.All(char.IsAsciiDigit);
}
