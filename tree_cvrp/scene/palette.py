"""The colours of every picture and chart."""

PALETTE = ("#0a7cc9", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#4d3890")
"""Okabe and Ito's colours, which stay distinct under colour blindness."""
INK, GREY, BAND = "#222222", "#6b7079", "#a9b9cb"
