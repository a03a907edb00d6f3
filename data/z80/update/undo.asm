; SPDX-License-Identifier: GPL-3.0-or-later
; CWUNDO.DAT: an update that leads back. It has the checksum of every segment, but stores only those
; that will be overwritten. It is made under another name, and takes the old copy's place when whole.
;
; While it is marked unfinished, the cartridge is half-way and the copy has the only originals. A
; later run then carries them over, unless the rest of the cartridge shows that it is another one.

EARLIER_TABLE   equ SPARE_BUFFER
NEW_HEADER      equ BUFFER

undo_name:
        db "CWUNDO  DAT"
new_undo_name:
        db "CWUNDO  TMP"

original_menu_kind:
        db 0
had_settings:
        db 0                            ; whether an interrupted run saved them
n_stored:
        dw 0
blank_checksum:
        ds CHECKSUM_SIZE

; After a cut between deleting the old copy and renaming the new. The header is written last, so only
; a whole copy has one.
recover_undo:
        ld hl,undo_name
        call open_spare_file
        ret z
        ld hl,new_undo_name
        call open_spare_file
        ld iy,BUFFER
        call z,read_header
        ret nz
adopt_new_undo:
        ld ix,spare_file
        ld hl,new_undo_name
        ld de,undo_name
        jp file_rename

open_spare_file:
        ld ix,spare_file
        jp file_open

save_undo:
        ld a,(option_undo)
        or a
        jr nz,_undoing
        ld a,(found_menu_kind)
        ld (original_menu_kind),a
        ld hl,choose_to_save
        call for_each_segment
        call resume_undo
        call c,write_undo
        ret
_undoing:
        ld a,1
        call mark_undo
        jp nz,card_full
        ret

; The run is over, so the next one starts a new copy.
finish_undo:
        call open_earlier_undo
        ret nz
        ld a,(BUFFER + HEADER_UNFINISHED)
        or a
        ret z
        call is_same_cartridge
        ret nz
        xor a
; Returns Z on success.
mark_undo:
        ld (_mark),a
        ld hl,undo_name
        call open_spare_file
        ret nz
        ld (ix + FCB_POSITION),HEADER_UNFINISHED
        ld de,_mark
        ld hl,1
        jp write_and_close
_mark:  db 0

; The directory is always saved, as undoing may have to hide entries that updating need not.
choose_to_save:
        call state_of
        bit TOUCHED,(hl)
        jr nz,_save
        call group_of
        cp GROUP_DIRECTORY
        ret nz
_save:  set TO_SAVE,(hl)
        ret

; Returns Z if there is a sound copy, with its header in BUFFER and its table in EARLIER_TABLE.
open_earlier_undo:
        ld hl,undo_name
        call open_spare_file
        ret nz
        ld iy,BUFFER
        ld de,EARLIER_TABLE
        jp read_header_and_table

earlier_row:
        ld a,high EARLIER_TABLE
        jp row_in

; Returns Z if what the earlier copy does not store is still as it says.
is_same_cartridge:
        ld a,(cartridge_hardware)
        cp (iy + HEADER_HARDWARE)
        ret nz
        ld de,(chip_segments)
        ld hl,(BUFFER + HEADER_SEGMENTS)
        sbc hl,de
        ret nz
_next:  dec de
        call state_of
        bit KEPT,(hl)
        jr nz,_same
        call earlier_row
        push hl
        pop iy
        ld a,(iy + ROW_GROUP)
        cp GROUP_KEPT
        jr z,_same
        call index_in
        jr nc,_same
        push de
        call found_row
        push iy
        pop de
        ld b,CHECKSUM_SIZE
        call compare_bytes
        pop de
        ret nz
_same:  ld a,d
        or e
        jr nz,_next
        ret

; Takes over the originals of an interrupted run. Returns the carry unless they are all that we need.
resume_undo:
        call open_earlier_undo
        scf
        ret nz
        ld a,(BUFFER + HEADER_UNFINISHED)
        cp 1
        ret c
        call is_same_cartridge
        scf
        ret nz
        ld a,(BUFFER + HEADER_MENU_KIND)
        ld (original_menu_kind),a
        ld hl,_segment
        call for_each_segment
        ld a,(BUFFER + HEADER_HAS_SETTINGS)
        ld (had_settings),a
        or a
        ld a,(settings_differ)
        jr z,_decide
        ld hl,BUFFER + HEADER_EEPROM
        ld de,FOUND_EEPROM
        ld bc,EEPROM_SIZE
        ldir
        xor a
_decide:
        ld hl,_needs_more
        or (hl)
        add a,$FF
        ret
_segment:
        call earlier_row
        call index_in
        jr c,_absent
        call state_of
        set TO_SAVE,(hl)
        set SAVED_EARLIER,(hl)
        ret
_absent:
        call state_of
        bit TO_SAVE,(hl)
        ret z
        ld a,1
        ld (_needs_more),a
        ret
_needs_more:
        db 0

write_undo:
        call blank_buffer
        call checksum_buffer
        ld hl,blank_checksum
        call store_checksum
        ld hl,describe_found_segment
        call for_each_segment

        ld ix,target_file
        ld hl,new_undo_name
        call file_create
        jp nz,card_full
        ld de,BUFFER                    ; blank, in place of the header and table
        ld hl,HEADER_SIZE + TABLE_SIZE
        call write_to_undo

        ld c,1 << TO_SAVE
        call count_segments
        ld hl,_label
        call nz,progress_begin
        ld hl,HEADER + HEADER_UNDO_STEPS
        ld iy,_sector
        call walk_sectors
        call flush_undo
        call seal_undo

        ld ix,spare_file
        ld hl,undo_name
        call file_delete
        call adopt_new_undo
        ret z
        jp card_full
_sector:
        ld hl,save_segment
        jp for_each_downwards
_label: db "Saving an undo copy       ", 0

; The old contents may have used any sector for a game.
describe_found_segment:
        call state_of
        bit SAVED_EARLIER,(hl)
        jr nz,take_earlier_row
        call found_row
        push hl
        pop ix
        ld (ix + ROW_INDEX),low INDEX_ABSENT
        ld (ix + ROW_INDEX + 1),high INDEX_ABSENT
        ld (ix + ROW_GROUP),GROUP_KEPT
        call state_of
        bit KEPT,(hl)
        ret nz
        call group_of
        cp GROUP_UNUSED
        jr nz,_group
        ld a,GROUP_GAMES
_group: ld (ix + ROW_GROUP),a
        ret

take_earlier_row:
        call found_row
        push hl
        call earlier_row
        pop de
        ld bc,ROW_SIZE
        ldir
        ret

save_segment:
        call progress_advance
        call state_of
        bit TO_SAVE,(hl)
        ret z
        call found_row
        push hl
        pop iy
        push de
        ld de,blank_checksum
        ld b,CHECKSUM_SIZE
        call compare_bytes
        pop de
        ld hl,0
        jr z,_index
        call append_original
        ld hl,(n_stored)
        inc hl
        ld (n_stored),hl
_index: ld (iy + ROW_INDEX),l
        ld (iy + ROW_INDEX + 1),h
        ret

; Adds segment DE as it was before any run changed it. Segments are written two at a time.
append_original:
        call state_of
        bit SAVED_EARLIER,(hl)
        jr nz,_earlier
        ld bc,(unwritten_end)
        call read_flash_to
_added: ld hl,unwritten_end + 1
        ld a,(hl)
        add a,high SEGMENT_SIZE
        ld (hl),a
        cp high (BUFFER + 2 * SEGMENT_SIZE)
        ret nz
        jr flush_undo
_earlier:
        push de
        call flush_undo
        pop de
        call found_row
        ld ix,spare_file
        call load_row
        jr z,_added
        call discard_new_undo
        jp damaged_undo_file

unwritten_end:
        dw BUFFER

flush_undo:
        ld hl,(unwritten_end)
        ld de,BUFFER
        ld (unwritten_end),de
        or a
        sbc hl,de
        ret z
; Writes HL bytes at DE.
write_to_undo:
        ld ix,target_file
        call file_write
        ret z
undo_does_not_fit:
        call discard_new_undo
        jp card_full

discard_new_undo:
        ld ix,target_file
        call file_close
        ld hl,new_undo_name
        jp file_delete

seal_undo:
        ld ix,target_file
        ld hl,HEADER_SIZE / 256
        call file_seek
        ld de,FOUND_TABLE
        ld hl,TABLE_SIZE
        call write_to_undo
        call make_undo_header
        ld hl,0
        call file_seek
        ld de,NEW_HEADER
        ld hl,HEADER_SIZE
        call write_to_undo
        call file_close
        ret z
        jr undo_does_not_fit

; Keeps IX.
make_undo_header:
        ld hl,HEADER
        ld de,NEW_HEADER
        ld bc,HEADER_SIZE
        ldir
        ld hl,HEADER + HEADER_UNDO_STEPS
        ld de,NEW_HEADER + HEADER_STEPS
        ld bc,STEPS_SIZE
        ldir
        ld hl,FOUND_EEPROM
        ld de,NEW_HEADER + HEADER_EEPROM
        ld c,EEPROM_SIZE
        ldir
        ld iy,NEW_HEADER
        ld (iy + HEADER_UNFINISHED),1
        ld (iy + HEADER_MUSIC_MODULES),$FF
        REPT N_PARTS, part
        ld (iy + HEADER_PARTS + part * PART_SIZE),POLICY_REPLACE
        ENDM
        ld a,(settings_differ)
        ld hl,had_settings
        or (hl)
        ld (iy + HEADER_HAS_SETTINGS),a
        ld a,(original_menu_kind)
        ld (iy + HEADER_MENU_KIND),a
        ld hl,(n_stored)
        ld (NEW_HEADER + HEADER_STORED),hl
        ld hl,FOUND_TABLE
        call checksum_segment
        ld hl,NEW_HEADER + HEADER_TABLE_CHECKSUM
        call store_checksum
        call checksum_header
        ld hl,NEW_HEADER + HEADER_CHECKSUM
        jp store_checksum
