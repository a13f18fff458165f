"""The fonts that WeasyPrint sees: ours, and a project's own."""

import os
from typing import Any

from weasyprint.text import fonts
from weasyprint.text.ffi import ffi, fontconfig, pangoft2

from cladcheck.assets import TEMPLATES
from cladcheck.messages import InputError, Message
from cladcheck.reports.pdf.font import FONT_FAMILY, FONT_NAME, font_file
from cladcheck.reports.pdf.weasy.fetching import BASE_URL
from cladcheck.reports.scratch import Scratch, writing_temporary_files


class Fonts(fonts.FontConfiguration):  # type: ignore[misc]
    """No system font, so that a book looks the same on every machine.

    WeasyPrint copies each font to the temporary folder. Ours is read where it lies instead.
    """

    def __init__(self) -> None:
        self._has_family, self._is_adding = False, True
        self._scratch: Scratch | None = None
        earlier = os.environ.get("FONTCONFIG_FILE")
        os.environ["FONTCONFIG_FILE"] = str(TEMPLATES / "print" / "fonts.conf")
        try:
            super().__init__()
        finally:
            self._is_adding = False
            if earlier is None:
                del os.environ["FONTCONFIG_FILE"]
            else:
                os.environ["FONTCONFIG_FILE"] = earlier

    @property
    def font_map(self) -> Any:
        """Layout asks for this once the style sheets are read. They may have named no font, and Pango dies of that."""
        if not self._is_adding:
            self._add_ours()
        return self._font_map

    @font_map.setter
    def font_map(self, font_map: Any) -> None:
        self._font_map = font_map

    def add_font_face(self, rule_descriptors: dict[str, Any], url_fetcher: Any) -> None:
        has_our_name = rule_descriptors["font_family"] == FONT_FAMILY
        if has_our_name and [url for _, url in rule_descriptors["src"]] == [BASE_URL + FONT_NAME]:
            self._add_ours()
            return
        self._scratch = self._scratch or Scratch()
        self._folder, self._is_adding, count = self._scratch.path, True, self._count()
        try:
            with writing_temporary_files():
                super().add_font_face(rule_descriptors, url_fetcher)
        finally:
            self._is_adding = False
        # A project may put another file behind our font's name.
        self._has_family |= has_our_name and self._count() > count

    def close(self) -> None:
        if self._scratch:
            self._scratch.close()

    def _add_ours(self) -> None:
        if self._has_family:
            return
        if not fontconfig.FcConfigAppFontAddFile(self._config, font_file().as_posix().encode(fonts.PREFERRED_ENCODING)):
            raise InputError(Message("pdf.no_font"))
        pangoft2.pango_fc_font_map_config_changed(ffi.cast("PangoFcFontMap *", self._font_map))
        self._has_family = True

    def _count(self) -> int:
        added = fontconfig.FcConfigGetFonts(self._config, fontconfig.FcSetApplication)
        return 0 if added == ffi.NULL else added.nfont
