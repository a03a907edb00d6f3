; SPDX-License-Identifier: GPL-3.0-or-later
; The worked examples of Genami's "Programming the Yamanooto", as a program would follow them.

        INCLUDE "tests/cart/probes/probe.inc"

CFGR    equ 7FFDh
OFFR    equ 7FFEh
ENAR    equ 7FFFh

        CASE "switching page 1 to a slot and back"
        SEND 0A8h, 01011011b
        EXPECT 6000h + MARK, 0FFh
        in a,(0A8h)
        push af
        and 0F3h
        or 1 * 4
        out (0A8h),a
        SHOWS 6000h, 1
        pop af
        out (0A8h),a
        EXPECT 6000h + MARK, 0FFh
        SEND 0A8h, 01010111b

        CASE "no register can be read after a reset"
        EXPECT ENAR, 0FFh
        EXPECT OFFR, 0FFh
        POKE OFFR, 9
        POKE 5000h, 0
        SHOWS 4000h, 0

        CASE "each switch address is 2 KB wide and takes all 8 bits"
        POKE 57FFh, 255
        POKE 77FFh, 128
        POKE 97FFh, 32
        POKE 0B7FFh, 7
        POKE 5800h, 1
        POKE 6FFFh, 1
        SHOWS 4000h, 255
        SHOWS 6000h, 128
        SHOWS 8000h, 32
        SHOWS 0A000h, 7

        CASE "the offset waits for a bank write"
        ld hl,ENAR
        ld (hl),1
        dec hl
        ld (hl),101
        dec hl
        ld (hl),0
        EXPECT OFFR, 101
        SHOWS 4000h, 255
        SHOWS 6000h, 128

        CASE "resetting the mapper applies the offset"
        POKE 5000h, 0
        POKE 7000h, 1
        POKE 9000h, 2
        POKE 0B000h, 3
        SHOWS 4000h, 404
        SHOWS 6000h, 405
        SHOWS 8000h, 406
        SHOWS 0A000h, 407

        CASE "each bank can be anywhere in the 8 MB"
        POKE OFFR, 255
        POKE 9000h, 3
        POKE OFFR, 64
        POKE 7000h, 255
        SHOWS 4000h, 404
        SHOWS 6000h, 511
        SHOWS 8000h, 1023
        FINISH
