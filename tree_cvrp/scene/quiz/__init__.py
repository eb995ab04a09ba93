"""For someone who tests what they have learnt."""
