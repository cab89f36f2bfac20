"""What several families of formats share to turn definitions and labels into entries and units."""
