; SPDX-License-Identifier: GPL-3.0-or-later
; What is known of each segment, the sectors that they lie in, and the order of writing those.
; DE is a segment's number, and is kept, as is BC unless something is returned in it.

; Bits of a segment's state.
DIFFERS         equ 0
TOUCHED         equ 1                   ; its sector will be written
TO_SAVE         equ 2                   ; it belongs in the undo copy
SAVED_EARLIER   equ 3                   ; an interrupted run has its original
KEPT            equ 4
PENDING         equ 5                   ; during walk_sectors

; Returns HL = the address of the state.
state_of:
        ld hl,STATES
        add hl,de
        ret

; These return HL = the address of a row.
found_row:
        ld a,high FOUND_TABLE
        jr row_in
wanted_row:
        ld a,high WANTED_TABLE
; A = the high byte of the table's address.
row_in: ld h,d
        ld l,e
        add hl,hl
        add hl,hl
        add hl,hl
        add a,h
        ld h,a
        ret

; Returns A = the group. Keeps HL.
group_of:
        push hl
        call wanted_row
        ld a,l
        add a,ROW_GROUP
        ld l,a
        ld a,(hl)
        pop hl
        ret

; Returns A = the 64 KB block. Keeps HL.
block_of:
        push de
        ld a,e
        REPT 3
        rr d
        rra
        ENDM
        pop de
        ret

; Returns Z if a sector starts at DE, or the flash ends there. Keeps HL.
starts_sector:
        ld a,e
        and SEGMENTS_PER_BLOCK - 1
        ret z
        push bc
        ld b,a
        call block_of
        ld c,a
        ld a,(boot_block)
        cp c
        jr nz,_done
        ld a,(boot_sector_starts)
_shift: rrca
        djnz _shift
        cpl
        and 1
_done:  pop bc
        ret

; Returns DE = the last segment of DE's sector, and B = the number of its segments.
find_sector:
        inc de
        call starts_sector
        jr nz,find_sector
        dec de
        push de
        ld b,1
_down:  call starts_sector
        jr z,_done
        dec de
        inc b
        jr _down
_done:  pop de
        ret

; Sets the bits C in the states of DE's whole sector.
mark_sector:
        push de
        push bc
        call find_sector
        call state_of
_next:  ld a,(hl)
        or c
        ld (hl),a
        dec hl
        djnz _next
        pop bc
        pop de
        ret

; Returns NZ if one of the BC segments from DE is touched and in group A. Changes BC and DE.
touches_group:
        ld (_group),a
_next:  ld a,b
        or c
        ret z
        ld a,d
        cp high MAX_SEGMENTS
        jr nc,_none
        call state_of
        bit TOUCHED,(hl)
        jr z,_other
        call group_of
        ld hl,_group
        cp (hl)
        jr nz,_other
        or 1
        ret
_other: inc de
        dec bc
        jr _next
_none:  xor a
        ret
_group: db 0

; Calls HL with each segment in DE, from the first. Changes DE.
for_each_segment:
        ld de,0
_next:  push hl
        push de
        call call_hl
        pop de
        inc de
        ld hl,(chip_segments)
        or a
        sbc hl,de
        pop hl
        jr nz,_next
        ret

call_hl:
        jp (hl)

; Returns DE = how many segments have one of the bits C in their state, and Z for none. Changes B.
count_segments:
        ld de,0
        ld hl,STATES
        ld b,e
_next:  REPT MAX_SEGMENTS / 256
        ld a,(hl)
        inc hl
        and c
        jr z,$ + 3
        inc de
        ENDM
        djnz _next
        ld a,d
        or e
        ret

; Follows the steps at HL. Calls IY once for each sector that has one of the bits C, with DE and B as
; find_sector returns them, and with B = 0 when it is the settings' turn. Changes every register.
walk_sectors:
        ld (_visitor),iy
        push hl
        ld hl,STATES
        ld de,MAX_SEGMENTS
_mark:  res PENDING,(hl)
        ld a,(hl)
        and c
        jr z,_clear
        set PENDING,(hl)
_clear: inc hl
        dec de
        ld a,d
        or e
        jr nz,_mark
        pop hl
_step:  ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld b,(hl)
        inc hl
        ld a,d
        cp END_OF_LIST
        ret z
        push hl
        ld hl,_segment
        inc b
        dec b
        push af
        call z,_visit
        pop af
        call nz,for_each_downwards
        pop hl
        jr _step
_segment:
        call state_of
        bit PENDING,(hl)
        ret z
        call find_sector
        call state_of
        ld c,b
_taken: res PENDING,(hl)
        dec hl
        dec c
        jr nz,_taken
_visit: ld hl,(_visitor)
        jp (hl)
_visitor:
        dw 0

; Calls HL with each of B segments in DE, from DE downwards. B may be 0. Keeps BC and DE.
for_each_downwards:
        inc b
        dec b
        ret z
        push de
        push bc
_next:  push hl
        push de
        push bc
        call call_hl
        pop bc
        pop de
        pop hl
        dec de
        djnz _next
        pop bc
        pop de
        ret
