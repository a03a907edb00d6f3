; SPDX-License-Identifier: GPL-3.0-or-later
; What a converted ROM calls in place of a bank write, in four kinds that run at any address.
; core/image/yamanooto/cw-routines.c takes one, sets its mask and adds the ways into it.
;
; Each takes the bank in A and the high byte of a Konami SCC bank register in H, with the caller's
; HL on the stack, and keeps every register and flag. Page 1 shows the cartridge, as it did for the
; original write. Page 2 may not, and the registers of its banks are there.

        include "data/z80/lib/slot-registers.asm"

REG_OFFSET      equ $7FFE
REG_ENABLE      equ $7FFF
INTERRUPTS_ON   equ %00000100   ; in the flags, after LD A,I

; Sets the zero flag if the slots in B have the same one in pages 1 and 3. RAM is then in another
; subslot of the cartridge's slot. Otherwise that slot still has the subslot that the menu left.
SHARES_SLOT macro
        ld a,b
        rrca
        rrca
        rrca
        rrca
        xor b
        and %00001100
        endm

WRITE_BANK macro wide
        ld (hl),l
        if wide
        inc l
        set 5,h
        ld (hl),l
        endif
        endm

; `wide`: banks have 16 KB. `far`: the ROM has over 1 MB. Higher bank numbers would open the SCC+,
; or not fit in a register, so the offset register supplies their top bits.
ROUTINE macro wide, far
        local start, write, careful, chosen, restored, done, finish
        db finish - start
start:  push af
        push bc
        and $FF                 ; the mask
        if wide
        add a,a
        endif
        ld l,a

        if far
        if wide
        rra
        else
        rrca
        endif
        and %01000000 + wide * %10000000
        rrca
        res 7,l
        push de
        ld d,a
        else
        bit 7,h
        jr z,write
        in a,(SLOT_PORT)
        ld b,a
        rrca
        rrca
        xor b
        ld b,a
        and %00001100
        jr nz,careful
        ld a,b
        and %00110000
        jr z,careful
write:  WRITE_BANK wide
        pop bc
        pop af
        pop hl
        ret
        endif

careful:
        ld a,i                  ; twice: an NMOS Z80 answers wrongly if an interrupt comes just then
        push af
        ld a,i
        di
        push af
        pop bc
        ld a,c
        pop bc
        or c
        push af                 ; the stack may be in page 2, so it rests until that is back
        in a,(SLOT_PORT)
        ld b,a
        PAGE_2_AS_1 b
        out (SLOT_PORT),a
        SHARES_SLOT
        jr nz,chosen
        ld a,(SUBSLOT_REGISTER)
        cpl
        ld c,a
        PAGE_2_AS_1 c
        ld (SUBSLOT_REGISTER),a
chosen:
        if far
        ld a,1
        ld (REG_ENABLE),a
        ld a,(REG_OFFSET)
        ld e,a
        add a,d
        ld (REG_OFFSET),a
        endif
        WRITE_BANK wide
        if far
        ld a,e
        ld (REG_OFFSET),a
        xor a
        ld (REG_ENABLE),a
        endif
        SHARES_SLOT
        jr nz,restored
        ld a,c
        ld (SUBSLOT_REGISTER),a
restored:
        ld a,b
        out (SLOT_PORT),a
        pop af
        and INTERRUPTS_ON
        jr z,done
        ei
done:
        if far
        pop de
        endif
        pop bc
        pop af
        pop hl
        ret
finish:
        endm

        org 0
        ROUTINE 0, 0
        ROUTINE 0, 1
        ROUTINE 1, 0
        ROUTINE 1, 1
