"""A network as the plain lists that the samples' answers hold."""

from kozima_graph.loader.export import glosseme_of


def listing(network):
    """Every entry with its units and links, in a form that no order of the entries affects.

    A row is an entry's node name, headword, word class, significance and units. A unit is its
    fields, its thickness and its links.
    """
    names, starts = list(network.names), network.link_starts.tolist()
    columns = network.link_thickness, network.link_refere_thickness, network.link_in_head

    def unit_row(place, unit):
        unit = unit[:9]  # the later fields are for networks of meanings
        if place >= len(network.unit_thickness):  # an extra word's unit has no links
            return [unit, None, []]
        links = [
            [names[network.link_targets[link]], *(column.item(link) for column in columns)]
            for link in range(starts[place], starts[place + 1])
        ]
        return [unit, network.unit_thickness.item(place), links]

    rows = [
        [
            names[place] if place < len(names) else "",
            entry.headword,
            entry.word_class,
            entry.significance,
            list(map(unit_row, network.dictionary.units(place), entry.units)),
        ]
        for place, entry in enumerate(glosseme_of(network).entries)
    ]
    return sorted(rows, key=lambda row: row[:3])
