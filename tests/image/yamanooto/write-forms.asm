; SPDX-License-Identifier: GPL-3.0-or-later
; An ASCII ROM of 48 KB, with banks of BANK_SIZE, that switches 8000h in every way that can be
; converted, after it has cleared RAM from CLEARED to CLEARED_END. It reports as test ROM 1 of tests/support/cw-test-rom.h.

        include "data/z80/lib/msx.asm"

REPORT  equ $E000
SCRATCH equ $E002
SELECT  equ $7000
IN_RAM  equ $E010
BUILT   equ $E040

EXPECT  macro bank
        ld a,($8000)
        cp bank
        jp nz,fail
        endm

        org $4000
        ROM_HEADER init
init:   ld hl,$9000             ; page 2 is still RAM, which a switch must leave alone
        ld b,0
        call fill
        ld hl,$B000
        call fill
        ei
        ld a,2
        ld (SELECT),a
        call expect_interrupts
        jp po,fail
        di
        ld a,2
        ld (SELECT),a
        call expect_interrupts
        jp pe,fail
        ld hl,$9000
        call expect_filled
        ld hl,$B000
        call expect_filled

        ld a,1
        call slot_of_page
        ld h,$80
        call ENASLT
        EXPECT 2

        ld hl,CLEARED
        ld de,CLEARED + 1
        ld bc,CLEARED_END - CLEARED - 1
        ld (hl),0
        ldir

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

        ld ix,(pointer)
        ld (ix+5),2
        EXPECT 2

        ld iy,SELECT + $10
        ld h,1
        scf
        ld (iy-3),h
        jp nc,fail
        dec h
        jp nz,fail
        EXPECT 1

        ld de,$0200             ; the second byte is the last to arrive
        ld (SELECT),de
        EXPECT 2

        ld hl,(pointer)
        ld a,0
        inc a
        ld (hl),a
again:  inc a                   ; a jump leads here, so the store must take earlier code along
        cp 3
        jr nz,again
        EXPECT 1

        ld hl,copied + COPY_SIZE          ; the ROM has this twice, so either could be the source
        ld de,IN_RAM
        ld bc,COPY_SIZE
        ldir
        ld hl,(pointer)
        ld e,2
        call IN_RAM
        EXPECT 2

        ld hl,$E912             ; LD (DE),A and JP (HL), which the ROM never has as code
        ld (BUILT),hl
        ld de,(pointer)
        ld hl,rejoined
        ld a,1
        jp BUILT
rejoined:
        EXPECT 1

        ld hl,$A501
        jr report
fail:   ld hl,$5A01
report: ld (REPORT),hl
        jr $

copied: rept 2
        inc d
        dec d
        ld (hl),e
        inc c
        dec c
        ret
        endm
COPY_SIZE equ ($ - copied) / 2

; Sets the parity flag if they are on.
expect_interrupts:
        ld a,i
        ret pe
        ld a,i
        ret

fill:   ld (hl),$55
        inc l
        djnz fill
        ret

expect_filled:
        ld a,(hl)
        cp $55
        jp nz,fail
        inc l
        jr nz,expect_filled
        ret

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
