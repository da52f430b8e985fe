"""What every part uses: the cell, beads, errors, moments, seeds, tables and safe writes."""
