; SPDX-License-Identifier: GPL-3.0-or-later
; Starting a second entry beside the chosen one, as two cartridges. The Carnivore2 answers for it
; in the other cartridge slot if that is empty, and otherwise in place of its own IDE.

SECOND_ENABLED  equ %10000000
SECOND_ELSEWHERE equ %01000000
SECOND_KONAMI   equ %01000000
SECOND_SCC      equ %11000000
IDE_SUBSLOT     equ 1
SECOND_MOST_BLOCKS equ 8
SIZE_CLASS_8_KB equ 4

        LASTING_VAR second_mode, 1      ; these three in the order of their registers
        LASTING_VAR second_slot, 1
        LASTING_VAR second_block, 1
        LASTING_VAR second_segment, 1

; Makes the chosen entry the second cartridge, or an ordinary entry again.
choose_second:
        ld a,(cursor)
        ld hl,second_entry
        cp (hl)
        jr z,_clear
        call read_second
        ld hl,_unfit
        jp c,show_notice
        ld a,(cursor)
        ld (second_entry),a
        call draw_page
        ld hl,_chosen
        jp show_notice
_clear: ld (hl),NO_ENTRY
        jp draw_list
_unfit: db "Only plain 32 KB or Konami ROMs can be second", 0
_chosen:
        db "Now choose the first cartridge and start it", 0

; Notes the mapper and place of entry A, or sets the carry flag if it cannot be the second.
read_second:
        call entry_record
        push hl
        pop ix
        ld a,(ix+RECORD_BLOCKS)
        dec a
        cp SECOND_MOST_BLOCKS
        ccf
        ret c
        ld a,(ix+RECORD_SYMBOL)
        ld bc,SECOND_KONAMI
        cp 'k'
        jr z,_note
        ld c,SECOND_SCC
        cp 'K'
        jr z,_note
        cp 'M'
        scf
        ret nz
        ld c,b
        ld a,(ix+RECORD_SIZE_CLASS)
        ld d,a
        rept 4
        rrca
        endm
        and %111
        ld b,a                          ; its place in the block, counted in its own size
        ld a,d
        and %1111
        sub SIZE_CLASS_8_KB
        jr z,_note
        sla b
        dec a
        jr z,_note
        sla b
        dec a
        scf
        ret nz
_note:  ld a,c
        ld (second_slot),a
        ld a,b
        ld (second_segment),a
        ld a,(ix+RECORD_BLOCK)
        ld (second_block),a
        or a
        ret

; Finds a slot for the second entry, if there is one, and fits `record` to it. The first must be
; the one that the BIOS would start.
plan_pair:
        xor a
        ld (second_mode),a
        ld a,(second_entry)
        cp NO_ENTRY
        ret z
        ld hl,cursor
        cp (hl)
        ret z
        call read_second
        call reset_loses_frequency
        call nz,avoid_reset
        ld a,(own_slot)
        and 3
        ld d,a
        xor 3
        ld e,a
        call is_empty_cartridge_slot
        jr nz,_subslot
        ld a,d
        cp e
        jr c,_elsewhere
        ld a,(record + RECORD_DEVICES)
        and DEVICES_EXPANDED
        jr nz,_subslot
        call avoid_reset
_elsewhere:
        ld c,SECOND_ENABLED | SECOND_ELSEWHERE
        jr _note
_subslot:
        ld hl,record + RECORD_DEVICES
        ld a,(hl)
        or DEVICES_EXPANDED
        and ~DEVICE_IDE & $FF
        ld (hl),a
        ld a,IDE_SUBSLOT << 2
        or d
        ld e,a
        ld c,SECOND_ENABLED
_note:  ld a,d
        rept 4
        add a,a
        endm
        or e
        ld hl,second_slot
        or (hl)
        ld (hl),a
        ld a,c
        ld (second_mode),a
        ret

; Sets the zero flag if E is slot 1 or 2, is not expanded, and reads as empty. Keeps DE.
is_empty_cartridge_slot:
        ld a,e
        dec a
        and %11111110
        ret nz
        ld a,e
        ld hl,EXPTBL
        call add_a_to_hl
        bit 7,(hl)
        ret nz
        ld hl,0
_read:  push de
        ld a,e
        call RDSLT
        pop de
        inc a
        ret nz
        inc l
        ld a,h
        add a,4
        ld h,a
        cp $C0
        jr nz,_read
        ret

; The registers must be in their delayed mode.
switch_second_in:
        ld hl,second_mode
        ld a,(hl)
        or a
        ret z
        ld de,REG_SECOND_MODE
        ld bc,3
        ldir
        ld a,(hl)
        ld (REG_SECOND_SEGMENT),a
        ret
