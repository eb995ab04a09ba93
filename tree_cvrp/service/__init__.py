"""All that the pages can ask of Python. It knows neither Streamlit nor a browser.

`requests.py` lists the requests, and `service.py` answers them. A host only carries them there and
back.
"""
