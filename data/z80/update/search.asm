; SPDX-License-Identifier: GPL-3.0-or-later
; Finding the cartridges, and choosing one.

MAX_CARTRIDGES  equ 9
DISK_ROM_ENTRIES equ $4010
OPCODE_JP       equ $C3
RAM_TEST_ADDRESS equ $4FC0

n_cartridges:
        db 0
cartridges:
        ds 2 * MAX_CARTRIDGES           ; the slot, then the hardware

; Slot 0 is the MSX's own.
find_cartridges:
        ld c,1
_slot:  ld b,0
        ld hl,EXPTBL
        add hl,bc
        bit SLOT_EXPANDED,(hl)
        ld a,c
        jr z,_try
        or 1 << SLOT_EXPANDED
_try:   push bc
        ld (cartridge_slot),a
        call is_wanted_slot
        call z,probe_slot
        pop bc
        ld a,(cartridge_slot)
        bit SLOT_EXPANDED,a
        jr z,_next
        add a,4
        bit 4,a
        jr z,_try
_next:  inc c
        bit 2,c
        jr z,_slot
        ld a,(n_cartridges)
        or a
        ret nz
        jp no_cartridge

; Returns Z unless the command line rules out slot A.
is_wanted_slot:
        ld hl,option_slot
        call _field
        ret nz
        ld hl,option_subslot
        ld a,(cartridge_slot)
        rrca
        rrca
_field: and 3
        cp (hl)
        ret z
        ld a,(hl)
        cp ANY_SLOT
        ret

probe_slot:
        call enter_cartridge
        call identify_slot
        call leave_cartridge
        ret nz
        ld d,a
        ld a,(cartridge_slot)
        ld e,a
; Adds the cartridge DE to the list. Keeps BC.
add_cartridge:
        ld hl,n_cartridges
        ld a,(hl)
        cp MAX_CARTRIDGES
        ret z
        inc (hl)
        call locate_cartridge
        ld (hl),e
        inc hl
        ld (hl),d
        ret

; Returns Z and A = the hardware in page 1. Disk ROMs are not written to, as they have registers of
; their own where the Yamanooto's are.
identify_slot:
        ld hl,DISK_ROM_ENTRIES
        ld b,3
_entry: ld a,(hl)
        cp OPCODE_JP
        jr nz,_other
        inc hl
        inc hl
        inc hl
        djnz _entry
_none:  or 1
        ret
_other: ld hl,RAM_TEST_ADDRESS
        call holds_values
        jr z,_none
        call c2_probe
        ret z
        jp yama_probe

; Returns Z if address HL reads back what is written to it. Keeps HL and what it held.
holds_values:
        ld c,(hl)
        ld a,$5A
        call _try
        jr nz,_done
        cpl
        call _try
_done:  ld (hl),c
        ret
_try:   ld (hl),a
        cp (hl)
        ret

; Returns HL = entry A of the list. Keeps BC and DE.
locate_cartridge:
        add a,a
        add a,low cartridges
        ld l,a
        adc a,high cartridges
        sub l
        ld h,a
        ret

; Returns DE = entry A of the list. Keeps BC.
get_cartridge:
        call locate_cartridge
        ld e,(hl)
        inc hl
        ld d,(hl)
        ret

; Leaves in the list only those of the image's model. If there are none, its entries stay in place.
keep_suitable_cartridges:
        ld hl,n_cartridges
        ld b,(hl)
        ld c,0
        ld (hl),c
_next:  ld a,c
        call get_cartridge
        ld a,(HEADER + HEADER_HARDWARE)
        cp d
        call z,add_cartridge
        inc c
        djnz _next
        ret

choose_cartridge_to_write:
        call find_cartridges
        call keep_suitable_cartridges
        call choose_cartridge
        ld a,(n_cartridges)
        or a
        jp z,wrong_cartridge
        ld a,(chip_is_known)
        or a
        jp z,unknown_chip
        ld hl,(chip_segments)
        ld de,(HEADER + HEADER_SEGMENTS)
        sbc hl,de
        ret z
        jp wrong_cartridge

choose_cartridge:
        ld a,(n_cartridges)
        cp 2
        ld a,0
        call nc,ask_which
; Opens entry A of the list.
use_cartridge:
        call get_cartridge
        call open_cartridge
        jp print_cartridge

; Returns A = an entry of the list.
ask_which:
        ld c,0
_line:  ld a,c
        call get_cartridge
        ld (cartridge_slot),de
        inc c
        ld a,c
        call print_digit
        ld hl,_colon
        call print
        call print_cartridge
        ld a,(n_cartridges)
        cp c
        jr nz,_line
        ld a,(option_yes)
        or a
        jp nz,several_cartridges
        ld hl,_question
        call print
_again: call read_key
        sub '1'
        ld hl,n_cartridges
        cp (hl)
        jr nc,_again
        push af
        call print_line_end
        pop af
        ret
_colon: db ": ", 0
_question:
        db "Press the number of one.", 10, 0
