; SPDX-License-Identifier: GPL-3.0-or-later
; Text and keys. Lines have at most 36 characters, which the narrowest screen shows unbroken.
; Printing keeps every register but AF, except where it says otherwise.

ESCAPE          equ 27
PROGRESS_STEP   equ 4                   ; per cent; printing is slow

; Prints the text at HL, and leaves HL past the 0 that ends it. A 10 ends a line.
print:  ld a,(hl)
        inc hl
        or a
        ret z
        cp 10
        jr z,_end
        call print_character
        jr print
_end:   call print_line_end
        jr print

; Prints text number A of those that follow one another at HL.
print_nth:
        or a
        jr z,print
_skip:  inc (hl)
        dec (hl)
        inc hl
        jr nz,_skip
        dec a
        jr print_nth

print_line_end:
        ld a,13
        call print_character
        ld a,10
print_character:
        push hl
        push de
        push bc
        ld e,a
        ld hl,(log_end)
        ld a,h
        or l
        jr nz,_log
        ld c,DOS_CONSOLE
        call dos
        jr _done
_log:   ld (hl),e
        inc hl
        ld (log_end),hl
_done:  pop bc
        pop de
        pop hl
        ret

; Prints B characters at HL, whatever they are, and moves both on.
print_untrusted:
        ld a,(hl)
        inc hl
        cp ' '
        jr c,_blank
        cp 127
        jr c,_print
_blank: ld a,' '
_print: call print_character
        djnz print_untrusted
        ret

print_hex:
        push af
        rrca
        rrca
        rrca
        rrca
        call print_digit
        pop af
print_digit:
        and $0F
        add a,'0'
        cp '9' + 1
        jr c,print_character
        add a,'A' - '9' - 1
        jr print_character

; Prints HL in decimal.
print_number:
        push hl
        push bc
        xor a
        ld b,16
_divide:
        add hl,hl
        rla
        cp 10
        jr c,_less
        sub 10
        inc l
_less:  djnz _divide
        ld c,a
        ld a,h
        or l
        call nz,print_number
        ld a,c
        pop bc
        pop hl
        jr print_digit

; Prints the size of HL segments. Changes HL.
print_size:
        add hl,hl
        add hl,hl
        add hl,hl
        call print_number
        ld hl,_unit
        jp print
_unit:  db " KB", 0

; Returns A = a key, in upper case. Escape and Ctrl-C cancel.
read_key:
        ld c,DOS_READ_KEY
        call dos
        cp ESCAPE
        jp z,cancelled
        cp 'C' - '@'
        jp z,cancelled
to_upper_case:
        cp 'a'
        ret c
        sub 'a' - 'A'
        ret

; Starts a line with the text HL, for work of DE segments. Changes HL.
progress_begin:
        ld (progress_total),de
        call print
        ld hl,0
        ld (progress_rest),hl
        ld (progress_percent),hl
        ld a,1
        ld (progress_open),a
        jr progress_show

; One more segment is done.
progress_advance:
        push hl
        push de
        push bc
        ld hl,(progress_rest)
        ld de,100 / PROGRESS_STEP
        add hl,de
        ld de,(progress_total)
        ld a,(progress_percent)
        ld b,a
        sub PROGRESS_STEP
_count: add a,PROGRESS_STEP
        or a
        sbc hl,de
        jr nc,_count
        add hl,de
        ld (progress_rest),hl
        ld (progress_percent),a
        cp b
        call nz,progress_show
        pop bc
        pop de
        pop hl
        ret

; Leaves the cursor where the number starts. Changes HL.
progress_show:
        ld hl,(progress_percent)
        call print_number
        ld a,'%'
        call print_character
        ld a,l
        ld hl,_back
        cp 100
        jr nc,progress_end
        cp 10
        jp nc,print
        inc hl
        jp print
_back:  db 8, 8, 8, 0

progress_end:
        ld a,(progress_open)
        or a
        ret z
        xor a
        ld (progress_open),a
        jp print_line_end

progress_total:
        dw 0
progress_rest:
        dw 0
progress_percent:
        dw 0
progress_open:
        db 0
