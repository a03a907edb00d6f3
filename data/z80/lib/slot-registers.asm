; SPDX-License-Identifier: GPL-3.0-or-later
; For switching slots without the BIOS. Emits no code.

SLOT_PORT       equ $A8
SUBSLOT_REGISTER equ $FFFF

; Returns A = the slots or subslots in `slots`, with page 2 as page 1.
PAGE_2_AS_1 macro slots
        ld a,slots
        rlca
        rlca
        xor slots
        and %00110000
        xor slots
        endm
