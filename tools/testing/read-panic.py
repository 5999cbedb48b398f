#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""read-panic.py LOG PANEL CELL_WIDTH [upper]: does the glass in a console log show the panic?

The simulator prints the glass after the driver has had its turn. That is read
back by the shapes in the ROM, and compared with the kernel's lines before it.
"""

import re
import sys
from pathlib import Path


def wrap(line: str, columns: int) -> list[str]:
    return [line[at:at + columns].rstrip() for at in range(0, max(len(line), 1), columns)]


def read_glass(log: str, panel: str, cell: int) -> tuple[list[str], int]:
    rom = bytes.fromhex(re.findall(f"sim-{panel}: rom ([0-9a-f]+)", log)[0])
    shapes = {rom[8 * code:8 * code + 8]: chr(code + 0x20) for code in range(0x5f)}
    lines = [f"{int(line, 16):0{4 * len(line)}b}"
             for line in re.findall(f"sim-{panel}: glass ([0-9a-f]+)", log)]
    columns = len(lines[0]) // cell

    def character(top: int, left: int) -> str:
        return shapes.get(bytes(int(line[left:left + cell], 2) for line in lines[top:top + 8]), "§")

    return ["".join(character(top, column * cell) for column in range(columns)).rstrip()
            for top in range(0, len(lines), 8)], columns


def main() -> None:
    log = Path(sys.argv[1]).read_text(errors="replace").replace("\r", "")
    panel = sys.argv[2]
    rows, columns = read_glass(log, panel, int(sys.argv[3]))

    said = log[log.index("Kernel panic"):log.index("at panic:")].split("\n")[:-1]
    wanted = wrap("Panic: sysrq triggered crash", columns)
    tail = [row for line in said for row in wrap(re.sub(r"^\[.*?\] ", "", line), columns)]
    wanted += tail[len(wanted) - len(rows):]
    if sys.argv[4:]:
        wanted = [row.upper() for row in wanted]

    if rows != wanted:
        sys.exit("\n".join(f"{got:{columns}} | {want}" for got, want in zip(rows, wanted)))
    if not re.search(f"sim-{panel}: at panic: .* violations 0$", log, re.MULTILINE):
        sys.exit(f"{panel}: the simulator saw a violation")


if __name__ == "__main__":
    main()
