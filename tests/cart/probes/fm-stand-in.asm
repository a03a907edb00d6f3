; SPDX-License-Identifier: GPL-3.0-or-later
; Writes an OPLL register through the FM-BIOS, with the ports off until INIOPL turns them on.
; It never looks at the signature, and neither does the BIOS that starts it.

        INCLUDE "tests/cart/probes/probe.inc"

Mconf   equ 4F9Eh
WRTOPL  equ 4110h
INIOPL  equ 4113h

        POKE SUBSLOTS, 0
        POKE Mconf, 0DFh
        POKE SUBSLOTS, 0FFh
        call INIOPL
        ld a,30h
        ld e,5Ah
        call WRTOPL
        FINISH
