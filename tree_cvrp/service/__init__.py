"""All that the pages can ask of Python. It knows neither Streamlit nor a browser.

An answer is a function of the visitor's document (`document.py`) and a question (`requests.py`). A
host only carries them there and back.
"""
