"""All that we use of Streamlit which it does not promise to keep. A test says which of these is
missing.

Apart from the address lookups, each is only a nicety. Without one the page is less tidy, or lacks
the banner about a lost connection.
"""

from string import Template

from streamlit import net_util

SELECTORS = {
    "page": '[data-testid="stMainBlockContainer"]',
    "column_of_elements": '[data-testid="stVerticalBlock"]',
    "header": '[data-testid="stHeader"]',
    "pages_button": '[data-testid="stExpandSidebarButton"]',
    "menu_body": '[data-testid="stPopoverBody"]',
    "caption": '[data-testid="stCaptionContainer"]',
    "container_wrapper": '[data-testid="stLayoutWrapper"]',
    "element_wrapper": '[data-testid="stElementContainer"]',
    "component": '[data-testid^="stBidiComponent"]',
}

CONNECTION_ATTRIBUTE, CONNECTED = "data-test-connection-state", "CONNECTED"
CONNECTION_DIALOG_TEXT = "Connection error"
DIALOG_CLOSE_BUTTON = 'button[aria-label="Close"]'

HIDDEN_OPTIONS = ("runner.postScriptGC",)
"""Those in `.streamlit/config.toml`. Without this one an edit takes about half as long again."""

ADDRESS_LOOKUPS = ("get_external_ip", "get_internal_ip")

FOR_SCRIPTS = {
    "connectionAttribute": CONNECTION_ATTRIBUTE,
    "connected": CONNECTED,
    "connectionDialogText": CONNECTION_DIALOG_TEXT,
    "dialogCloseButton": DIALOG_CLOSE_BUTTON,
    "uploader": ".st-key-uploader input[type=file]",
}


def prevent_address_lookups() -> None:
    """Before it refuses a page from another origin, Streamlit asks an outside service for this
    machine's address. No setting turns that off."""
    for name in ADDRESS_LOOKUPS:
        setattr(net_util, name, lambda: None)


def with_selectors(style_sheet: str) -> str:
    """Fills in names such as $header."""
    return Template(style_sheet).substitute(SELECTORS)
