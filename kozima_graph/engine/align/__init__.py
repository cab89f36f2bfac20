"""The measure `align`: each word of a text is accounted for by its best partner in the other."""
