; SPDX-License-Identifier: GPL-3.0-or-later
; The Carnivore2's directory, seen at 8000h. A slot is a record's place in flash; a position is
; its place after sorting, where deleted records count too; an entry is a live record.

        PAGE_VAR slot_at, 256           ; by position
        PAGE_VAR position_of, 256       ; by entry

DIRECTORY       equ $8000
SLOTS           equ 255
SORT_KEY_LENGTH equ 5

read_directory:
        ld hl,slot_at
_slot:  ld (hl),l
        inc l
        jr nz,_slot
        ld a,(settings + SETTING_SORT)
        or a
        call nz,sort_slots
        ld de,position_of
        ld c,e
_position:
        ld a,c
        call record_at_position
        ld a,(hl)                       ; RECORD_NUMBER: FFh in a free slot
        inc a
        jr z,_skip
        inc hl
        ld a,(hl)                       ; RECORD_ACTIVE: 0 once deleted
        or a
        jr z,_skip
        ld a,c
        ld (de),a
        inc e
_skip:  inc c
        ld a,c
        cp SLOTS
        jr nz,_position
        ld a,e
        ld (entry_count),a
        ret

; A stable insertion sort that leaves slot 0 first.
sort_slots:
        ld c,2
_insert:
        ld de,1 * 256                   ; the place for slot C is between D and E
        ld e,c
_halve: ld a,d
        cp e
        jr z,_found
        add a,e
        rra
        ld b,a
        call sorts_before
        jr c,_lower
        ld d,b
        inc d
        jr _halve
_lower: ld e,b
        jr _halve
_found: ld a,c
        sub d
        jr z,_next
        push bc
        ld h,high slot_at
        ld l,c
        ld d,h
        ld e,l
        dec l
        ld c,a
        ld b,0
        lddr
        pop bc
        ld a,c
        ld (de),a
_next:  inc c
        ld a,c
        cp SLOTS
        jr nz,_insert
        ret

; Sets the carry flag if slot C sorts before position B. Keeps BC and DE.
sorts_before:
        push bc
        push de
        ld a,c
        call record_in_slot
        ex de,hl
        ld a,b
        call record_at_position
        ld a,RECORD_TITLE
        add a,l
        ld l,a
        ld a,RECORD_TITLE
        add a,e
        ld e,a
        ld b,SORT_KEY_LENGTH
_byte:  ld a,(de)
        cp (hl)
        jr nz,_done
        inc de
        inc hl
        djnz _byte
_done:  pop de
        pop bc
        ret

entry_position:
        ld h,high position_of
        ld l,a
        ld a,(hl)
        ret

; These three return HL = the record, and keep BC and DE.
entry_record:
        call entry_position
record_at_position:
        ld h,high slot_at
        ld l,a
        ld a,(hl)
record_in_slot:
        ld l,0
        srl a
        rr l
        rra
        rr l
        add a,high DIRECTORY
        ld h,a
        ret

; Returns A = the entry for which the routine at DE gives C, or NO_ENTRY.
find_entry:
        ld b,0
_next:  ld a,(entry_count)
        cp b
        ld a,NO_ENTRY
        ret z
        ld a,b
        ld h,d
        ld l,e
        call jump_to_hl
        cp c
        ld a,b
        ret z
        inc b
        jr _next

entry_number:
        call entry_record
        ld a,(hl)
        ret

; A record knows its blocks, and the size class of a ROM that is smaller than one.
record_kilobytes:
        push hl
        pop ix
        ld l,(ix+RECORD_BLOCKS)
        ld h,0
        ld b,6
        ld a,l
        dec a
        jr nz,_double
        ld a,(ix+RECORD_SIZE_CLASS)
        and %1111
        cp SIZE_CLASS_48_KB
        jr z,_48
        dec a
        cp 6
        jr nc,_double
        cp 2
        jr c,_double
        ld b,a
_double:
        add hl,hl
        djnz _double
        ret
_48:    ld l,48
        ret
