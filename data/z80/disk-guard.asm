; SPDX-License-Identifier: GPL-3.0-or-later
; Fetches a stored sector for dsk2rom's kernel; core/disk/cw-disk-kernel.c puts it there.
;
; A game that searches every slot for RAM writes to the bank registers, and the kernel at
; 4000h-7FFFh is gone. So that its two banks need never switch, sectors are read at A000h. A
; Carnivore2 entry then has no registers for those two banks, and a Yamanooto's banks stay frozen
; between reads.

        include "data/z80/lib/msx.asm"

SLOT_PORT       equ $A8
SUBSLOT_REGISTER equ $FFFF
SECTOR_BUFFER   equ $F34D       ; holds the buffer's address

WINDOW          equ $A000
WINDOW_REGISTER equ $B000
STORED_WINDOW   equ $4000       ; the index's addresses are in this one
INDEX_BANK      equ 2
SCC_MODE        equ $BFFE

YAMANOOTO_CFGR  equ $7FFD
YAMANOOTO_ENAR  equ $7FFF
ENAR_REGEN      equ 1
CFGR_MDIS_BIT   equ 0

        org $7E00

; Copies sector DE, as it is stored, to the sector buffer, and returns its size in BC.
; Changes both sets of registers. The stack may be in page 2, so it rests while that is switched.
fetch_sector:
        ld h,d
        ld l,e
        add hl,hl
        add hl,hl
        add hl,de
        ld de,WINDOW
        add hl,de               ; the sector's five bytes in the index

        ld a,i
        jp pe,_known
        ld a,i                  ; an NMOS Z80 answers wrongly when an interrupt comes just then
_known: push af
        di

; B: the slots as they were. C: with our slot in page 3. D: with it in page 2.
; E: our subslots as they were. Bit 7 of H: our slot is expanded.
        exx
        in a,(SLOT_PORT)
        ld b,a
        rrca
        rrca
        and %00000011
        ld c,a
        add a,low EXPTBL
        ld l,a
        ld h,high EXPTBL
        ld h,(hl)
        rrc c
        rrc c
        ld d,c
        rrc d
        rrc d
        ld a,b
        and %00111111
        or c
        ld c,a
        ld a,b
        and %11001111
        or d
        ld d,a
        bit 7,h
        jr z,_show

        ld a,c
        out (SLOT_PORT),a
        ld a,(SUBSLOT_REGISTER)
        cpl
        ld e,a
        rlca
        rlca
        xor e
        and %00110000
        xor e                   ; page 2 as page 1
        ld (SUBSLOT_REGISTER),a
_show:  ld a,d
        out (SLOT_PORT),a
        exx

        ld a,ENAR_REGEN
        ld (YAMANOOTO_ENAR),a
        ld a,(YAMANOOTO_CFGR)
        res CFGR_MDIS_BIT,a
        ld (YAMANOOTO_CFGR),a
        xor a
        ld (SCC_MODE),a         ; a search may have chosen a mode in which banks do not switch

        ld a,INDEX_BANK
        ld (WINDOW_REGISTER),a
        ld a,(hl)
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld c,(hl)
        inc hl
        ld b,(hl)
        ld hl,WINDOW - STORED_WINDOW
        add hl,de
        ld de,(SECTOR_BUFFER)
_bank:  ld (WINDOW_REGISTER),a
_byte:  ldi
        jp po,_copied
        bit 6,h
        jr z,_byte
        ld h,high WINDOW
        inc a
        jr _bank

_copied:
        ld hl,YAMANOOTO_CFGR
        set CFGR_MDIS_BIT,(hl)
        xor a
        ld (YAMANOOTO_ENAR),a

        exx
        bit 7,h
        jr z,_restore
        ld a,c
        out (SLOT_PORT),a
        ld a,e
        ld (SUBSLOT_REGISTER),a
_restore:
        ld a,b
        out (SLOT_PORT),a
        exx

        ld hl,(SECTOR_BUFFER)
        ex de,hl
        or a
        sbc hl,de
        ld b,h
        ld c,l
        pop af
        ret po
        ei
        ret
