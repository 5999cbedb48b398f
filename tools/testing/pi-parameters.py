#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""pi-parameters.py OVERLAY NAME[=VALUE],...: applies parameters to an overlay, in place.

Debian has no copy of the Raspberry Pi's loader, so this does what its manual
says for the three kinds of parameter that our overlay uses.
"""

import re
import struct
import sys
from pathlib import Path

import libfdt


def switch_fragments(tree: libfdt.Fdt, actions: str, enabled: bool) -> None:
    for action, number in re.findall(r"([-+=!])(\d+)", actions):
        awake = {"+": True, "-": False, "=": enabled, "!": not enabled}[action]
        body = tree.first_subnode(tree.path_offset(f"/fragment@{number}"))
        name = "__overlay__" if awake else "__dormant__"
        old = f"/fragment@{number}/{tree.get_name(body)}"
        tree.set_name(body, name)
        follow_rename(tree, old, name)


def follow_rename(tree: libfdt.Fdt, old: str, name: str) -> None:
    """fdtoverlay, unlike the Pi's loader, resolves references after this."""
    new = f"{old.rpartition('/')[0]}/{name}"
    local = tree.path_offset(f"/__local_fixups__{old}", libfdt.QUIET_NOTFOUND)
    if local >= 0:
        tree.set_name(local, name)
    fixups = tree.path_offset("/__fixups__")
    paths = bytes(tree.getprop(fixups, "gpio"))
    tree.setprop(fixups, "gpio", paths.replace(old.encode(), new.encode()))


def set_cell(tree: libfdt.Fdt, node: int, name: str, offset: int, value: int) -> None:
    old = tree.getprop(node, name, libfdt.QUIET_NOTFOUND)
    data = bytearray(b"" if isinstance(old, int) else old).ljust(offset + 4, b"\0")
    struct.pack_into(">I", data, offset, value)
    tree.setprop(node, name, bytes(data))


def apply(tree: libfdt.Fdt, name: str, value: str) -> None:
    enabled = value not in ("0", "off")
    targets = bytes(tree.getprop(tree.path_offset("/__overrides__"), name))
    while targets:
        (phandle,) = struct.unpack_from(">I", targets)
        raw, _, targets = targets[4:].partition(b"\0")
        target = raw.decode()
        if not phandle:
            switch_fragments(tree, target, enabled)
        elif not target.endswith("?"):
            prop, _, offset = target.partition(":")
            set_cell(tree, tree.node_offset_by_phandle(phandle), prop, int(offset), int(value))
        elif enabled:
            tree.setprop(tree.node_offset_by_phandle(phandle), target[:-1], b"")


def main() -> None:
    path = Path(sys.argv[1])
    tree = libfdt.Fdt(path.read_bytes())
    tree.resize(tree.totalsize() + 4096)
    tree.del_node(tree.path_offset("/__symbols__"))
    for parameter in sys.argv[2].split(","):
        name, _, value = parameter.partition("=")
        apply(tree, name, value)
    path.write_bytes(tree.as_bytearray())


if __name__ == "__main__":
    main()
