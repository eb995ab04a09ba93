"""The app: `streamlit run app.py`, or `tree-cvrp app`."""

from tree_cvrp.ui import navigation

navigation.run()
