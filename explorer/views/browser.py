"""Invisible components that reach the browser's address bar, keyboard, clipboard and downloads."""

from __future__ import annotations

from base64 import b64encode
from typing import Any

import param
from panel.custom import JSComponent

_PART = 3_000_000  # bytes of a download in one message


class Address(JSComponent):
    """Keeps the URL's query at `search`. Panel's own would add a step to Back for each edit."""

    search: Any = param.String(default="")

    _esm = """
    export function render({model}) {
      const write = () => history.replaceState(null, "", location.pathname + model.search)
      model.on("search", write)
      write()
    }
    """


class MenuKeys(JSComponent):
    """Opens a Material menu from the keyboard. By itself it answers only to a click."""

    _esm = """
    window.vpmsMenuKeys ??= event => {
      const field = event.composedPath()[0]
      const closed = field.matches?.('.MuiSelect-select[aria-expanded="false"]')
      if (closed && [" ", "Enter", "ArrowDown", "ArrowUp"].includes(event.key)) field.click()
    }
    export function render() { document.addEventListener("keydown", window.vpmsMenuKeys) }
    """


class EchoGuard(JSComponent):
    """Keeps the browser from changing what only the server sets on a widget.

    Panel 1.9 writes each value back once it is drawn. On a busy page that can undo a newer one,
    and leave Start disabled after a short run.
    """

    _esm = """
    const SERVERS = ["disabled", "label", "icon", "end", "value_label", "sx"]
    export function render() {
      const base = Bokeh.require("core/has_props").HasProps.prototype, setv = base.setv
      if (window.vpmsEchoGuard) return
      window.vpmsEchoGuard = true
      base.setv = function (values, options) {
        // The server's own changes come with options.
        const echo = options === undefined && this.properties?.esm_constants
          && Object.keys(values).every(name => SERVERS.includes(name))
        if (!echo) setv.call(this, values, options)
      }
    }
    """


class Clipboard(JSComponent):
    """Copies text, and says so in a note that fades."""

    _esm = """
    function select(text, parent) {
      const area = Object.assign(document.createElement("textarea"), {value: text, readOnly: true})
      area.setAttribute("aria-label", "Text to copy")
      parent.append(area)
      area.select()
      return area
    }

    async function copy(text) {
      try {
        await navigator.clipboard.writeText(text)
        return true
      } catch {
        // A plain-http origin has no navigator.clipboard.
        let focused = document.activeElement
        while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement
        const area = select(text, document.body)
        const copied = document.execCommand("copy")
        area.remove()
        focused?.focus()
        return copied
      }
    }

    function offer(text, caveat) {
      const dialog = document.body.appendChild(document.createElement("dialog"))
      dialog.append(`Press Ctrl-C or ⌘C to copy this, then Esc. ${caveat}`)
      dialog.onclose = () => dialog.remove()
      dialog.showModal()
      select(text, dialog).style.cssText = "display: block; width: 60ch; height: 14em"
    }

    function tell(words) {
      document.querySelector(".vpms-copied")?.remove()
      const note = document.body.appendChild(document.createElement("div"))
      Object.assign(note, {className: "vpms-copied", role: "status", textContent: words})
      note.style.cssText = `position: fixed; z-index: 2000; left: 16px; bottom: 72px;
        max-width: 46ch; padding: 10px 16px; border-radius: 4px; background: #17324d;
        color: #fff; font: 14px/1.4 sans-serif; pointer-events: none`
      setTimeout(() => note.remove(), 2000 + 50 * words.length)
    }

    export function render({model}) {
      model.on("msg:custom", async ({text, is_query, done, caveat}) => {
        if (is_query) text = location.origin + location.pathname + text
        if (await copy(text)) tell(`${done} ${caveat}`)
        else offer(text, caveat)
      })
    }
    """

    def copy(self, text: str, done: str, caveat: str = "", *, is_query: bool = False) -> None:
        """A query is put after the page's address, which only the browser knows."""
        self._send_msg({"text": text, "is_query": is_query, "done": done, "caveat": caveat})


class Saver(JSComponent):
    """Gives the browser a file to save."""

    _esm = """
    export function render({model}) {
      let parts = []
      model.on("msg:custom", ({part, name}) => {
        if (name === undefined) return parts.push(Uint8Array.from(atob(part), c => c.charCodeAt(0)))
        const href = URL.createObjectURL(new Blob(parts, {type: "application/octet-stream"}))
        parts = []
        Object.assign(document.createElement("a"), {href, download: name}).click()
        setTimeout(() => URL.revokeObjectURL(href), 60000)
      })
    }
    """

    def give(self, name: str, data: bytes) -> None:
        for start in range(0, len(data), _PART):
            self._send_msg({"part": b64encode(data[start : start + _PART]).decode()})
        self._send_msg({"name": name})
