"""Why 1.35078: the proof's worst cases, computed, and the trees that approach them."""
