; SPDX-License-Identifier: GPL-3.0-or-later
; Reading CWUPDATE.DAT, or CWUNDO.DAT in its place.

DATA_START      equ (HEADER_SIZE + TABLE_SIZE) / 256

update_name:
        db "CWUPDATEDAT"
magic:  db "CWUP", FORMAT_VERSION
MAGIC_SIZE      equ $ - magic

header_is_sound:
        db 0

; Fills HEADER and WANTED_TABLE.
open_update_file:
        call recover_undo
        ld ix,source_file
        ld a,(option_undo)
        or a
        jr nz,_undo
        ld hl,update_name
        call file_open
        jp nz,no_update_file
        jr _read
_undo:  ld hl,undo_name
        call file_open
        jp nz,no_undo_file
_read:  ld iy,HEADER
        ld de,WANTED_TABLE
        call read_header_and_table
        jp nz,damaged_update_file
        ld a,1
        ld (header_is_sound),a
        ret

; Reads the header of file IX to IY and its table to DE. Returns Z if they and the size are right.
read_header_and_table:
        push de
        call read_header
        pop de
        ret nz
        push de
        ld hl,TABLE_SIZE
        call file_read
        pop hl
        ret nz
        call checksum_segment
        push iy
        pop hl
        ld de,HEADER_TABLE_CHECKSUM
        add hl,de
        jp checksum_matches

read_header:
        push iy
        pop de
        ld hl,HEADER_SIZE
        call file_read
        ret nz
        push iy
        pop hl
        ld de,magic
        ld b,MAGIC_SIZE
        call compare_bytes
        ret nz
        inc hl
        ld de,_stored
        ld bc,CHECKSUM_SIZE
        ldir
        call checksum_header
        ld hl,_stored
        call checksum_matches
        ret nz
        ld l,(iy + HEADER_STORED)
        ld h,(iy + HEADER_STORED + 1)
        inc hl
        call locate_stored
        ld e,(ix + FCB_FILE_SIZE + 1)
        ld d,(ix + FCB_FILE_SIZE + 2)
        or a
        sbc hl,de
        ret
_stored:
        ds CHECKSUM_SIZE

; Of the header at IY, in which it clears the checksum. The unfinished mark counts as 0.
checksum_header:
        ld a,(iy + HEADER_UNFINISHED)
        push af
        push iy
        pop hl
        ld de,HEADER_UNFINISHED
        add hl,de
        ld b,1 + CHECKSUM_SIZE
_clear: ld (hl),d
        inc hl
        djnz _clear
        push iy
        pop hl
        ld a,HEADER_SIZE / CHECKSUM_STRIDE
        call checksum
        pop af
        ld (iy + HEADER_UNFINISHED),a
        ret

; Returns HL = where stored segment HL starts, in units of 256 bytes.
locate_stored:
        dec hl
        REPT 5
        add hl,hl
        ENDM
        ld de,DATA_START
        add hl,de
        ret

; Returns HL = the index in row HL, Z if it is blank and the carry if it is absent. Keeps BC and DE.
index_in:
        ld a,l
        add a,ROW_INDEX
        ld l,a
        ld a,(hl)
        inc l
        ld h,(hl)
        ld l,a
        ld a,h
        add a,1
        ret c
        ld a,h
        or l
        ret

; Fills BUFFER with the wanted segment DE. Returns Z on success, and keeps DE.
load_segment:
        ld ix,source_file
        call wanted_row
; The same for row HL of file IX.
load_row:
        call index_in
        jr c,_absent
        jr z,blank_buffer
        push de
        call locate_stored
        call file_seek
        ld de,BUFFER
        ld hl,SEGMENT_SIZE
        call file_read
        pop de
        ret
_absent:
        or 1
        ret

; Returns Z, and keeps DE.
blank_buffer:
        push de
        ld hl,BUFFER
        ld de,BUFFER + 1
        ld bc,SEGMENT_SIZE - 1
        ld (hl),ERASED
        ldir
        pop de
        xor a
        ret

; As load_segment, and makes sure that it is undamaged.
load_checked_segment:
        call load_segment
        ret nz
        call checksum_buffer
        call wanted_row
        jp checksum_matches

; As load_segment for one that is stored, but returns HL = where it is. DOS is a good deal quicker
; with two segments at a time, so the file's next one goes to SPARE_BUFFER.
fetch_segment:
        call wanted_row
        call index_in
        ld bc,(fetched_index)
        or a
        sbc hl,bc
        add hl,bc
        jr nz,_read
        ld hl,SPARE_BUFFER
        ret
_read:  push de
        push hl
        ld ix,source_file
        call locate_stored
        ld a,(has_bookmark)
        or a
        call z,set_bookmark
        call file_seek
        ld de,BUFFER
        ld hl,2 * SEGMENT_SIZE
        call file_read
        pop de
        inc de
        ld (fetched_index),de
        pop de
        ld a,h
        ld hl,BUFFER
        cp high (2 * SEGMENT_SIZE)
        ret z
        cp high SEGMENT_SIZE            ; at the end of the file
; Keeps every register.
forget_fetched:
        push hl
        ld hl,0
        ld (fetched_index),hl
        pop hl
        ret

fetched_index:
        dw 0

; To go backwards, DOS walks the file from its start, which takes seconds. Writing rereads what was
; checked, so keep a copy of the control block from just before byte 256 x HL. Keeps HL.
set_bookmark:
        push hl
        dec hl
        call file_seek
        ld de,BUFFER
        ld hl,1
        call file_read
        ld hl,source_file
        ld de,bookmark
        ld bc,FCB_SIZE
        ldir
        ld hl,has_bookmark
        inc (hl)
        pop hl
        ret

return_to_bookmark:
        ld a,(has_bookmark)
        or a
        ret z
        ld hl,bookmark
        ld de,source_file
        ld bc,FCB_SIZE
        ldir
        jr forget_fetched

has_bookmark:
        db 0
bookmark:
        ds FCB_SIZE

; Reads all that will be written, before anything is erased.
check_data:
        ld c,1 << TOUCHED
        call count_segments
        ret z
        ld hl,_label
        call progress_begin
        ld hl,HEADER + HEADER_STEPS
        ld iy,_sector
        jp walk_sectors
_sector:
        ld hl,_segment
        jp for_each_downwards
_segment:
        call wanted_row
        call index_in
        jp z,progress_advance
        call fetch_segment
        jp nz,damaged_update_file
        call checksum_segment
        call wanted_row
        call checksum_matches
        jp nz,damaged_update_file
        jp progress_advance
_label: db "Checking the card's file  ", 0
