; SPDX-License-Identifier: GPL-3.0-or-later
; Shows a screenful of letters, unless subslot 2 of its own slot has RAM, as a Carnivore2's has.

CALL_RDSLT      equ $000C
CALL_WRSLT      equ $0014
CALL_INITXT     equ $006C
CALL_CHPUT      equ $00A2
CALL_RSLREG     equ $0138
EXPANDED_TABLE  equ $FCC1
SUBSLOT_2       equ $88
PROBE           equ $8000
MARK            equ $5A

        org $4000
        db "AB"
        dw init
        ds 12

init:   call CALL_RSLREG
        rrca
        rrca
        and 3
        ld c,a
        ld b,0
        ld hl,EXPANDED_TABLE
        add hl,bc
        bit 7,(hl)
        jr z,show

        or SUBSLOT_2
        push af
        ld hl,PROBE
        ld e,MARK
        call CALL_WRSLT
        pop af
        ld hl,PROBE
        call CALL_RDSLT
        cp MARK
        jr nz,show
        di
        halt

show:   call CALL_INITXT
        ld b,0
_next:  ld a,b
        and 15
        add a,"A"
        call CALL_CHPUT
        djnz _next
        ei
_idle:  halt
        jr _idle

        ds $6000 - $
