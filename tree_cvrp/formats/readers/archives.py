"""What a ZIP holds: a workbook, a map, or something that is not read."""

import io
import zipfile
import zlib

from tree_cvrp.core.errors import InputError
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.readers import gis_files, workbook
from tree_cvrp.formats.readers.unreadable import COPY_TABLE, UNPACK, unread
from tree_cvrp.formats.tables import Contents

_RESAVE = "Open it, and save it as .xlsx or CSV"
_OTHER_ARCHIVES = {
    "xl/workbook.bin": ("a binary Excel workbook (.xlsb)", _RESAVE),
    "Index/Document.iwa": ("an Apple Numbers document", _RESAVE),
    "word/document.xml": ("a Word document", COPY_TABLE),
    "ppt/presentation.xml": ("a PowerPoint presentation", COPY_TABLE),
}


def read(data: bytes, source: str, options: Options) -> Contents:
    """An old .xls comes this way too, though it is another kind of archive."""
    if not data.startswith(b"PK"):
        return workbook.read(data, source, options)
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        # zipfile never unpacks more of a member than the size that is stated here.
        size = sum(member.file_size for member in archive.infolist())
        options.limits.check_size(size, source, "unpacked, it is")
        names = archive.namelist()
        for name, (what, advice) in _OTHER_ARCHIVES.items():
            if name in names:
                raise unread(source, what, advice)
        if "content.xml" in names or "[Content_Types].xml" in names:
            return workbook.read(data, source, options)
        if gis_files.holds_a_map(archive):
            return gis_files.read_archive(archive, source, options)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):
        raise InputError(
            f"{source}: it is no readable .xlsx, .ods or ZIP: it is damaged, or has a password. "
            "If a program still opens it, save it again."
        ) from None
    raise unread(source, "a ZIP archive with no shapefile or other map", UNPACK)
