"""The app: a header with tabs, and the section of the tab that is chosen."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from numbers import Integral
from typing import Any, cast
from urllib.parse import urlencode

import panel as pn
import panel_material_ui as pmui
from panel.util.parameters import edit_readonly
from panel_material_ui.template.base import Page

import solver
from explorer import capacity, notebook, share, theme
from explorer.analysis.settings import suits_only_analyse
from explorer.files.opening import open_source
from explorer.files.shelf import Shelf
from explorer.files.uploads import present
from explorer.networks import Network, open_network
from explorer.pages.analyse import Analyse
from explorer.pages.compare import Compare
from explorer.pages.explore import Explore
from explorer.pages.lessons import Lessons
from explorer.pages.section import Section
from explorer.pages.study import Study
from explorer.session import Session
from explorer.store import Store
from explorer.views.browser import Address, EchoGuard, MenuKeys
from explorer.views.notice import NoticeView
from explorer.views.text import text_pane

TITLE = "VPMS Explorer"
_TAGLINE = "Delete k nodes so that as few pairs as possible stay connected"
_NOTEBOOK_HEIGHT = 780
_NOTEBOOK_SECONDS = 120
_TABS = {
    "& .MuiTab-root": {"color": "#fff", "opacity": 0.8, "fontSize": "1rem"},
    "& .MuiTab-root.Mui-selected": {"color": "#fff", "opacity": 1},
    "& .MuiTab-root.Mui-focusVisible": {"outline": "2px solid #fff", "outlineOffset": "-4px"},
    "& .MuiTabs-indicator": {"backgroundColor": "#fff", "height": 3},
}

# The tabs in order, by their names in a URL. Each is built when it is first shown.
_SECTIONS: dict[str, Callable[[Explorer], Section]] = {
    "explore": lambda app: app._first_explore(),
    "lessons": lambda app: Lessons(),
    "compare": lambda app: Compare(
        app._network, app._k, app._explored, app._shelf, **app._settings
    ),
    "study": lambda app: Study(app._shelf),
    "analyse": lambda app: app._first_analyse(),
}


class Explorer(pn.viewable.Viewer):
    """The live page. Serve it with `.servable()`, or end a notebook cell with it.

    `graph` is a dataset's name, a path or anything that `solver.as_graph` takes; without it the
    page opens on a built-in network. A `solver.Result` or a run file's path opens that run.
    `k` is the budget, by default the run's, the dataset's own or a twentieth of the nodes.
    """

    def __init__(self, graph: Any = None, k: int | None = None) -> None:
        super().__init__()
        self._opened = open_source(graph)
        self._network: Network = self._opened.network
        self._shelf: Shelf = Shelf(self._network)
        n = self._network.graph.n_nodes
        if k is not None and (
            isinstance(k, bool) or not isinstance(k, Integral) or not 0 <= k <= n
        ):
            raise solver.InputError(f"k must be a whole number from 0 to {n:,}, not {k!r}.")
        self._k: int | None = None if k is None else int(k)
        served = capacity.served()
        if not served and "ipykernel" in sys.modules:
            notebook.prepare()
            # An update sent before the cell is drawn is lost.
            solver.layout.positions(self._network.graph)
        # A server's cores are shared between its visitors. A notebook may never say that a cell
        # was cleared, so its runs end by themselves.
        self._settings: dict[str, Any] = (
            {} if served else {"threads": _cores(), "time_limit": _NOTEBOOK_SECONDS}
        )
        self._sections: dict[str, Section] = {}
        self._current = ""
        self._notice = NoticeView()
        self._address = Address(width=0, height=0, margin=0) if served else None
        self._tabs = pmui.TabMenu(
            items=[name.capitalize() for name in _SECTIONS], sx=_TABS, margin=(0, 0, 0, 24)
        )
        self._main = pn.Column(margin=0, **theme.FILL)
        # Not the page's own list: Panel does not prepare what is put there for a notebook.
        self._sidebar = pn.Column(sizing_mode="stretch_width", margin=0)
        self._page = self._assemble(served)
        self._session = Session(self._page)
        self._open(_url_query() if served else {})
        self._tabs.param.watch(self._switch, "active")
        pn.state.onload(self._session.begin)

    def _assemble(self, served: bool) -> Page:
        tagline = text_pane(
            f'<div class="tagline line">{_TAGLINE}</div>', align="center", margin=(0, 16)
        )
        page = Page(
            title=TITLE,
            logo=theme.asset("logo.svg"),
            favicon=theme.asset("logo.svg"),
            site_url="",
            header=[
                self._tabs,
                tagline,
                MenuKeys(width=0, height=0, margin=0),
                EchoGuard(width=0, height=0, margin=0),
                *([self._address] if self._address else []),
            ],
            sidebar=[self._sidebar],
            sidebar_width=260,
            sidebar_resizable=False,
            main=[self._notice, self._main],
            busy_indicator=None,
            tags=[notebook.TAG],
            theme_config=theme.MATERIAL,
            sx=theme.PAGE,
            height=None if served else _NOTEBOOK_HEIGHT,
        )
        with edit_readonly(page):
            page.busy = False  # cuts a link to Panel's globals, which would keep every page
        return page

    def _open(self, query: dict[str, str]) -> None:
        result = self._opened.result
        first = "analyse" if result and suits_only_analyse(result) else "explore"
        name, messages = query.pop("page", first), []
        self._kept = {"theme": "dark"} if query.pop("theme", "") == "dark" else {}
        if name not in _SECTIONS:
            messages.append(f"There is no page {share.quoted(name)}; showing {first} instead.")
            name = first
        messages += self._section(name).open(query)
        self._show(name)
        self._notice.tell(messages)

    def _section(self, name: str) -> Section:
        if name not in self._sections:
            section = self._sections[name] = _SECTIONS[name](self)
            section.explore = self._explore
            section.sidebar = [pn.panel(part) for part in section.sidebar]  # laid out only once
            section.param.watch(self._write_address, "query")
            self._session.add(section)
        return self._sections[name]

    def _first_explore(self) -> Explore:
        section = Explore(self._network, self._k, self._shelf, **self._settings)
        if self._opened.result:
            present(section.store, self._opened)
            if self._k is not None:
                section.store.k = self._k
        section.files.uploads.param.watch(self._route, "status", precedence=2)
        return section

    def _first_analyse(self) -> Analyse:
        threads = self._settings.get("threads", 1)
        return Analyse(self._opened, self._k, self._explored, self._shelf, threads)

    def _route(self, event: Any) -> None:
        """A run file opened in Explore, with settings that Explore lacks, goes on to Analyse."""
        result = self._store.result
        if event.new == "shown" and result and suits_only_analyse(result):
            self._show("analyse")
            cast(Analyse, self._section("analyse")).take_explored()

    def _switch(self, event: Any) -> None:
        name = list(_SECTIONS)[event.new]
        if name != self._current:
            with pn.io.unlocked():
                self._notice.tell([])
                self._show(name)

    def _show(self, name: str) -> None:
        section = self._section(name)
        self._current = name
        section.enter()
        self._tabs.active = list(_SECTIONS).index(name)
        self._main.objects = [section.main]
        self._sidebar.objects = list(section.sidebar)
        self._page.sidebar_open = bool(section.sidebar)
        self._session.bring_forward(section)
        self._write_address()

    def _write_address(self, *_: Any) -> None:
        if self._address and self._current:
            values = {"page": self._current, **self._sections[self._current].query, **self._kept}
            self._address.search = "?" + urlencode(values)

    def _explored(self) -> Store | None:
        return self._store if "explore" in self._sections else None

    @property
    def _store(self) -> Store:
        return self._section("explore").stores[0]

    def _explore(self, network: Network | str, **settings: Any) -> None:
        store = self._store
        store.show(open_network(network))
        store.algorithm = settings.pop("algorithm", store.algorithm)
        parameters = dict(solver.ALGORITHMS[store.algorithm].defaults)
        parameters |= settings.pop("parameters", {})
        parameters |= {name: settings.pop(name) for name in parameters if name in settings}
        store.param.update(parameters=parameters, **settings)
        self._show("explore")

    def __panel__(self) -> Page:
        return self._page


def _cores() -> int:
    """As many threads as `solve` takes by default: the cores that this process may use."""
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, share.MAX_THREADS)


def _url_query() -> dict[str, str]:
    arguments = pn.state.session_args
    return {name: given[-1].decode(errors="replace") for name, given in arguments.items() if given}
