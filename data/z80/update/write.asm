; SPDX-License-Identifier: GPL-3.0-or-later
; Writing the touched sectors, in the order of the file's steps. A sector is written from its end, and
; a segment's marks last, so the MSX sees no menu, BIOS or entry before the whole of it is there.

write_cartridge:
        call protect_dos
        call return_to_bookmark
        ld hl,_warning
        call print
        ld c,1 << TOUCHED
        call count_segments
        jr z,_walk
        ld hl,_label
        call progress_begin
        ld a,1
        ld (marks_are_real),a
        call hide_entries
_walk:  ld hl,HEADER + HEADER_STEPS
        ld iy,write_sector
        ld c,1 << TOUCHED
        jp walk_sectors
_warning:
        db "Keep the MSX switched on.", 10, 0
_label: db "Writing and reading back  ", 0

protect_dos:
        ld a,GROUP_MENU + 1
_part:  push af
        call count_differing
        pop bc
        jp nz,c2_shadow_bioses
        ld a,b
        inc a
        cp GROUP_KEPT
        jr nz,_part
        ret

; DE = its last segment, B = how many it has.
write_sector:
        ld a,b
        or a
        jr z,_settings
        push de
        push bc
        call group_of
        sub GROUP_MENU
        call nc,hide_part
        pop bc
        pop de
        call only_gains_bytes
        ld a,0
        jr z,_write
        call enter_segment
        call erase_sector
        call leave_cartridge
_write: ld (was_erased),a
        ld hl,write_segment
        jp for_each_downwards
_settings:
        ld a,(settings_differ)
        or a
        jp nz,write_settings
        ret

was_erased:
        db 0

; Returns Z for a small sector of the directory in which only erased bytes change. Adding to it then
; never takes the other entries away. Keeps BC and DE.
only_gains_bytes:
        ld a,b
        dec a
        ret nz
        call group_of
        cp GROUP_DIRECTORY
        ret nz
        push de
        push bc
        call load_segment
        jp nz,read_failed
        call enter_segment
        ld de,BUFFER
_next:  ld a,(de)
        cp (hl)
        jr z,_fits
        ld a,(hl)
        cp ERASED
        jr nz,_done
_fits:  inc hl
        inc de
        ld a,d
        cp high (BUFFER + SEGMENT_SIZE)
        jr nz,_next
_done:  pop bc
        pop de
        jp leave_cartridge

write_segment:
        call wanted_row
        call index_in
        call nz,program_segment
        call checksum_flash
        call wanted_row
        call checksum_matches
        jp z,progress_advance
        call enter_cartridge
        jp flash_failed

; A segment with marks goes byte by byte, so that each is known to be right before they are set.
; Keeps DE.
program_segment:
        push de
        call find_marks
        jr z,_marked
        call fetch_segment
        jp nz,read_failed
        push hl
        call enter_segment
        pop hl
        ld a,(was_erased)
        or a
        jr z,_rest
        call cartridge_program
        jr _done
_marked:
        push hl
        call forget_fetched
        call load_checked_segment
        jp nz,read_failed
        push de
        ld hl,BUFFER
        ld de,SPARE_BUFFER
        call copy_segment
        pop de
        pop hl
        call leave_out_marks
        call enter_segment
        ld hl,BUFFER
        call program_differences
        ld hl,SPARE_BUFFER
_rest:  call program_differences
_done:  pop de
        jp leave_cartridge

; Returns Z and HL = the first mark of segment DE, if it has any. They are sorted. Keeps DE.
find_marks:
        ld hl,-MARKED_SEGMENTS
        add hl,de
        sbc a,a
        ret nz
        ld hl,HEADER + HEADER_MARKS - MARK_SIZE
        ld bc,MARK_SIZE
_next:  add hl,bc
        call is_mark_of
        ret z
        jr c,_next
        ret

; Compares the segment of mark HL with DE, as CP does. Keeps BC, DE and HL.
is_mark_of:
        inc hl
        ld a,(hl)
        dec hl
        cp d
        ret nz
        ld a,(hl)
        cp e
        ret

; Erases in BUFFER the marks of segment DE, from mark HL on. Keeps DE.
leave_out_marks:
        inc hl
        inc hl
        ld c,(hl)
        inc hl
        ld a,(hl)
        inc hl
        or high BUFFER
        ld b,a
        ld a,ERASED
        ld (bc),a
        call is_mark_of
        jr z,leave_out_marks
        ret
