"""Where a run lost the optimum: the sentence that adds it up, the strip, and each step's why."""
