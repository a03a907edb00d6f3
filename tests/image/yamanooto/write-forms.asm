; SPDX-License-Identifier: GPL-3.0-or-later
; An ASCII ROM of 48 KB, with banks of BANK_SIZE, that switches 8000h in every way that can be
; converted. It reports as test ROM 1 of tests/support/cw-test-rom.h.

        include "data/z80/lib/msx.asm"

REPORT  equ $E000
SCRATCH equ $E002
SELECT  equ $7000

EXPECT  macro bank
        ld a,($8000)
        cp bank
        jp nz,fail
        endm

        org $4000
        ROM_HEADER init
init:   ld a,1
        call slot_of_page
        ld h,$80
        call ENASLT

        ld a,1
        scf
        ld (SELECT + $7FF),a
        jp nc,fail
        dec a
        jp nz,fail
        EXPECT 1

        ld hl,SELECT
        ld (hl),2
        EXPECT 2

        ld de,SELECT
        ld a,1
        ld (de),a
        EXPECT 1

        ld bc,SELECT + $123
        ld a,2
        ld (bc),a
        EXPECT 2

        ld c,1
        xor a
        ld hl,SELECT
        ld (hl),c
        jp nz,fail
        or a
        jp nz,fail
        EXPECT 1

        ld hl,(pointer)         ; only a trial run shows these
        ld e,2
        call store
        EXPECT 2
        ld a,h
        cp high SELECT
        jp nz,fail

        ld hl,SCRATCH           ; the same instruction must still reach RAM
        ld e,$77
        call store
        ld a,(SCRATCH)
        cp e
        jp nz,fail

        ld de,(pointer)
        ld a,1
        ld (de),a
        EXPECT 1

        ld hl,$A501
        jr report
fail:   ld hl,$5A01
report: ld (REPORT),hl
idle:   ei
        halt
        jr idle

store:  ld (hl),e
        inc b
        ret

pointer:
        dw SELECT

        include "data/z80/lib/slots.asm"

        rept $C000 / BANK_SIZE - 1, bank, 1
        PAD_TO $4000 + bank * BANK_SIZE
        db bank
        endm
