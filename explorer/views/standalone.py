"""A plot that can be saved as a page that needs no network."""

from __future__ import annotations

from typing import Any

import panel as pn
from bokeh.document import Document
from bokeh.models.ui import UIElement
from panel.io.model import add_to_doc
from panel.io.notebook import patch_inline_stylesheets
from panel.io.save import save


class Standalone(pn.Column):
    """Panel's own `save` links to a CDN for styles and a Material wrapper, even when inline."""

    def save(
        self,
        filename: Any,
        title: str | None = None,
        resources: Any = None,
        *more: Any,
        **named: Any,
    ) -> None:
        if str(getattr(resources, "mode", resources)).lower() != "inline":
            return super().save(filename, title, resources, *more, **named)
        document = Document()
        root: Any = self.get_root(document)
        try:
            with pn.config.set(inline=True):
                for model in root.select({"type": UIElement}):
                    patch_inline_stylesheets(model)
            add_to_doc(root, document)
            with pn.config.set(design=None):  # or the page links to the Material theme
                return save(document, filename, title, resources, *more, **named)
        finally:
            self._cleanup(root)
