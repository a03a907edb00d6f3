; SPDX-License-Identifier: GPL-3.0-or-later
; /B: the whole cartridge as CWBACKnn files, numbered on from those on the card. The flash gets its name
; last, so a backup that was cut short is never taken for one.

NUMBER_IN_NAME  equ 6
EXTENSION_IN_NAME equ 8

backup_name:
        db "CWBACK?????"
backup_pattern:
        db "CWBACK?????"
new_backup_name:
        db "CWUPDATETMP"
settings_extension:
        db "CBK"
saves_extension:
        db "SRM"

; With /Y it saves every cartridge, each as a run of its own in the log.
back_up:
        call find_cartridges
        ld a,(option_yes)
        or a
        jr nz,_all
        call choose_cartridge
        call save_cartridge
        jp saved
_all:   ld hl,n_cartridges
        dec (hl)
        ld a,(hl)
        call use_cartridge
        call save_cartridge
        ld a,(n_cartridges)
        or a
        jp z,saved
        ld hl,saved_key
        call log_outcome
        xor a
        ld (log_begun),a
        jr _all

save_cartridge:
        call number_backup
        call save_flash
        ld a,(cartridge_hardware)
        cp HARDWARE_YAMANOOTO
        call nz,save_settings_and_saves
        ld hl,backup_extension
        call name_backup
        ex de,hl
        ld hl,new_backup_name
        ld ix,spare_file
        call file_rename
        jr nz,backup_does_not_fit
        call log_run
        call log_capture
        ld hl,_label
        call print
        call print_backup_name
        call log_append
        ld hl,_saved
        call print
        jr print_backup_name
_label: db "Backup: ", 0
_saved: db "Saved as ", 0

print_backup_name:
        ld hl,backup_name
        ld b,EXTENSION_IN_NAME
        call print_untrusted
        ld a,'.'
        call print_character
        ld b,NAME_SIZE - EXTENSION_IN_NAME
        call print_untrusted
        jp print_line_end

backup_does_not_fit:
        ld ix,target_file
        call file_close
        ld hl,new_backup_name
        call file_delete
        ld hl,_any
        call name_backup
        call file_delete
        jp card_full
_any:   db "???"

; Returns HL = the backup's name with the extension at HL.
name_backup:
        ld de,backup_name + EXTENSION_IN_NAME
        ld bc,NAME_SIZE - EXTENSION_IN_NAME
        ldir
        ld hl,backup_name
        ret

save_flash:
        ld ix,target_file
        ld hl,new_backup_name
        call file_create
        jp nz,card_full
        ld hl,_label
        ld de,(chip_segments)
        call progress_begin
        ld hl,_segment
        call for_each_segment
        ld ix,target_file
        call file_close
        jr nz,backup_does_not_fit
        ret
_segment:
        call progress_advance
        bit 0,e
        jp z,read_flash
        ld bc,SPARE_BUFFER
        call read_flash_to
        ld ix,target_file
        ld de,BUFFER
        ld hl,2 * SEGMENT_SIZE
        call file_write
        ret z
        jr backup_does_not_fit
_label: db "Saving the cartridge      ", 0

save_settings_and_saves:
        call c2_read_saves
        ld hl,saves_extension
        call name_backup
        ld de,BUFFER
        ld bc,SEGMENT_SIZE
        call _save
        call read_settings
        ret nz
        ld hl,settings_extension
        call name_backup
        ld de,FOUND_EEPROM
        ld bc,EEPROM_SIZE
_save:  ld ix,spare_file
        call file_save
        ret z
        jp backup_does_not_fit

; Puts in backup_name the number after the highest on the card.
number_backup:
        ld hl,'0' << 8 | '0'
        ld (backup_name + NUMBER_IN_NAME),hl
        ld de,BUFFER
        ld c,DOS_SET_BUFFER
        call dos
        ld ix,spare_file
        ld hl,backup_pattern
        ld c,DOS_FIND_FIRST
        call with_name
_file:  jr nz,_count
        call _note
        ld c,DOS_FIND_NEXT
        call file_call
        jr _file
_count: ld hl,backup_name + NUMBER_IN_NAME + 1
        call _increase
        ret c
        ld (hl),'0'
        dec hl
        call _increase
        ret c
        jp card_full
_increase:
        inc (hl)
        ld a,(hl)
        cp '9' + 1
        ret
_note:  ld de,(BUFFER + FCB_NAME + NUMBER_IN_NAME)
        ld a,e
        call _is_digit
        ret nc
        ld a,d
        call _is_digit
        ret nc
        ld hl,(backup_name + NUMBER_IN_NAME)
        ld a,e
        cp l
        jr nz,_order
        ld a,d
        cp h
_order: ret c
        ld (backup_name + NUMBER_IN_NAME),de
        ret
_is_digit:
        sub '0'
        cp 10
        ret
