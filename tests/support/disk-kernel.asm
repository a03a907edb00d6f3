; SPDX-License-Identifier: GPL-3.0-or-later
; A stand-in for dsk2rom's kernel, with its marks and lists but no disk system. It reads a sector,
; writes all over its slot if SEARCH is set, as a game that looks for RAM would, and then adds up
; every byte of the first sectors as they are stored. It can read only through the guard.

        include "data/z80/lib/msx.asm"

SECTOR_BUFFER   equ $F34D
BUFFER          equ $D000
SEARCH_IN_RAM   equ $C800
SECTORS_READ    equ 48

        org $4000
        db "AB"
        dw init
        ds 12

init:   call INITXT
        ld hl,BUFFER
        ld (SECTOR_BUFFER),hl
        ld de,0
        ld (SUM),de
        call read_sector

        if SEARCH
        ld hl,search
        ld de,SEARCH_IN_RAM
        ld bc,search_end - search
        ldir
        call SEARCH_IN_RAM
        endif

        ld sp,$A100             ; where the sectors appear
        ei
        ld de,SECTORS_READ - 1
_next:  push de
        call read_sector
        ld hl,(SUM)
        ld de,BUFFER
_add:   ld a,(de)
        inc de
        add a,l
        ld l,a
        adc a,h
        sub l
        ld h,a
        dec bc
        ld a,b
        or c
        jr nz,_add
        ld (SUM),hl
        pop de
        dec e
        jp p,_next

        halt                    ; for ever, if interrupts were left off
        ld a,PASSED
        ld (OUTCOME),a
        ld a,"D"
        call CHPUT
_end:   halt
        jr _end

search: ld hl,$4000
_write: ld (hl),h
        inc h
        bit 7,h
        jr z,_write
        ret
search_end:

        ds $6000 - $
        rept 3
        ld ($5000),a
        endm
read_sector:
        ld a,2
        rept 5
        ld ($5000),a
        endm
        pop bc
        ret
second_bank_write:
        ld ($7000),a

        ds $7F00 - $
        db 0
        dw 0
        db 0, 0, 1
        dw 0, $4000, 0

        ds $7FB0 - $
        dw $6001, $6004, $6007
        dw read_sector + 3, read_sector + 6, read_sector + 9, read_sector + 12, read_sector + 15
        dw 0, second_bank_write + 1, 0

        ds $7FE0 - $
        db "DSK2ROM 0.80"
        ds $8000 - $
