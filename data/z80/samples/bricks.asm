; SPDX-License-Identifier: GPL-3.0-or-later
; Bricks: bat, ball and a wall. It plays by itself until someone presses Space or a fire button.

        include "data/z80/samples/sample.asm"

WALL_ROW        equ 5
WALL_ROWS       equ 6
WALL_COLUMNS    equ 15
BRICK_WIDTH     equ 16
MESSAGE_ROW     equ 14

FIELD_LEFT      equ 8
FIELD_RIGHT     equ 248
FIELD_TOP       equ 16
FIELD_BOTTOM    equ 192
BAT_Y           equ 180
BAT_WIDTH       equ 32
BAT_SPEED       equ 4
BALL_RADIUS     equ 3

FIRST_SPEED     equ $0180       ; lines a frame, with eight bits of fraction
TOP_SPEED       equ $0380
FIRST_LIVES     equ 3

        VAR wall, WALL_ROWS * 16
        VAR bricks_left, 1
        VAR ball_x, 2           ; its centre, with eight bits of fraction
        VAR ball_y, 2
        VAR ball_dx, 2
        VAR ball_dy, 2
        VAR speed, 2
        VAR bat_x, 1
        VAR score, 2
        VAR lives, 1            ; 0 while the game plays by itself
        VAR clock, 1
        VAR beep_period, 2
        VAR beep_volume, 1
        VAR sprites, 3 * 4 + 1

main:   call draw_field
        call build_wall
        ld hl,_title
        call show_message
        call ENASCR
_show:  call play_by_itself
        call new_game
_ball:  call serve
        call play_ball
        ld hl,1400
        call beep
        ld hl,lives
        dec (hl)
        call draw_score
        ld a,(lives)
        or a
        jr nz,_ball
        ld hl,_over
        call show_message
        jr _show
_title: db "BRICKS", 0
_over:  db "GAME OVER", 0

; Returns when fire is pressed.
play_by_itself:
        ld hl,FIRST_SPEED
        ld (speed),hl
        call rest_ball
_frame: call next_frame
        ld a,(clock)            ; the aim wanders, so that the ball goes everywhere
        rrca
        rrca
        rrca
        and 31
        cp 16
        jr c,_aim
        xor 31
_aim:   add a,BAT_WIDTH / 4
        ld b,a
        ld a,(ball_x + 1)
        sub b
        jr nc,_place
        xor a
_place: call place_bat
        call move_ball
        call nc,rest_ball
        call read_fire
        jr z,_frame
_held:  call next_frame
        call read_fire
        jr nz,_held
        ret

new_game:
        ld hl,0
        ld (score),hl
        ld hl,FIRST_SPEED
        ld (speed),hl
        ld a,FIRST_LIVES
        ld (lives),a
        call build_wall
        call line_begin
        irp row, MESSAGE_ROW, MESSAGE_ROW + 1, MESSAGE_ROW + 3
        ld a,row
        call line_show
        endm
        ret

; The ball rides on the bat until fire is pressed, or for two seconds.
serve:  ld b,120
_frame: push bc
        call steer
        call rest_ball
        call next_frame
        call read_fire
        pop bc
        ret nz
        djnz _frame
        ret

; Returns when the ball is lost.
play_ball:
        call next_frame
        call steer
        call move_ball
        jr c,play_ball
        ret

rest_ball:
        ld a,(bat_x)
        add a,BAT_WIDTH / 2 + 4
        ld (ball_x + 1),a
        ld a,BAT_Y - BALL_RADIUS
        ld (ball_y + 1),a
        ld a,BAT_WIDTH / 2 + 8
        jr aim_ball

; Clears the zero flag if Space or a fire button is down.
read_fire:
        xor a
        call GTTRIG
        or a
        ret nz
        inc a
        call GTTRIG
        or a
        ret

steer:  xor a
        call GTSTCK
        or a
        jr nz,_pushed
        inc a
        call GTSTCK
_pushed:
        ld hl,_steps
        call look_up
        ld hl,bat_x
        add a,(hl)
        jr place_bat
_steps: db 0, 0, BAT_SPEED, BAT_SPEED, BAT_SPEED, 0, -BAT_SPEED, -BAT_SPEED, -BAT_SPEED

place_bat:
        cp FIELD_LEFT
        jr nc,_right
        ld a,FIELD_LEFT
_right: cp FIELD_RIGHT - BAT_WIDTH
        jr c,_store
        ld a,FIELD_RIGHT - BAT_WIDTH
_store: ld (bat_x),a
        ret

; Sends the ball up, the more aslant the further A is from the middle of the bat and its margins.
aim_ball:
        sub BAT_WIDTH / 2 + BALL_RADIUS
        ld l,a
        sbc a,a
        ld h,a
        add hl,hl
        inc l                   ; never straight up
        rept 4
        add hl,hl
        endm
        ld (ball_dx),hl
        ld hl,(speed)
        ld (ball_dy),hl
turn_vertically:
        ld hl,ball_dy
negate: xor a
        sub (hl)
        ld (hl),a
        inc hl
        sbc a,a
        sub (hl)
        ld (hl),a
        ret

; Moves along each axis in turn. Clears the carry flag if the ball is lost.
move_ball:
        call move_across
        call move_down
        ld a,(bricks_left)
        or a
        jr z,_cleared
        ld a,(ball_y + 1)
        cp FIELD_BOTTOM
        ret
_cleared:
        call build_wall
        call rest_ball
        scf
        ret

move_across:
        ld hl,(ball_x)
        ld de,(ball_dx)
        add hl,de
        ld a,h
        sub FIELD_LEFT + BALL_RADIUS
        cp FIELD_RIGHT - FIELD_LEFT - 2 * BALL_RADIUS
        jr nc,_turn
        push hl
        ld a,(ball_y + 1)
        call strike
        pop hl
        jr nz,_turn
        ld (ball_x),hl
        ret
_turn:  ld hl,ball_dx
        jr negate

move_down:
        ld hl,(ball_y)
        ld de,(ball_dy)
        add hl,de
        ld a,h
        cp FIELD_TOP + BALL_RADIUS
        jr c,turn_vertically
        push hl
        ld hl,(ball_x)
        call strike
        pop hl
        jr nz,turn_vertically
        ld (ball_y),hl
        ld a,(ball_dy + 1)
        rlca
        ret c
        ld a,h
        sub BAT_Y - BALL_RADIUS
        cp 8
        ret nc
        ld a,(ball_x + 1)
        add a,BALL_RADIUS
        ld hl,bat_x
        sub (hl)
        cp BAT_WIDTH + 2 * BALL_RADIUS
        ret nc
        call aim_ball
        ld hl,428
        jr beep

; Knocks out the brick at x = H, y = A, and clears the zero flag if there was one.
strike: sub WALL_ROW * 8
        cp WALL_ROWS * 8
        jr nc,_miss
        and %00111000
        ld c,a
        ld a,h
        sub FIELD_LEFT
        and -BRICK_WIDTH & $FF
        ld b,a
        rept 4
        rrca
        endm
        add a,c
        add a,c
        ld e,a
        ld d,0
        ld hl,wall
        add hl,de
        ld a,(hl)
        or a
        ret z
        ld (hl),d
        call erase_brick
        ld hl,bricks_left
        dec (hl)
        ld a,c
        add a,a
        add a,143               ; the higher the row, the higher the note
        ld l,a
        ld h,0
        call beep
        ld a,(lives)
        or a
        call nz,count_brick
        or 1
        ret
_miss:  xor a
        ret

count_brick:
        ld hl,(speed)
        ld a,h
        cp high TOP_SPEED
        jr nc,_score
        inc hl
        inc hl
        ld (speed),hl
_score: ld hl,(score)
        ld de,10
        add hl,de
        ld (score),hl
        jp draw_score

; HL = period.
beep:   ld (beep_period),hl
        ld a,(lives)
        or a
        ld a,14
        jr nz,_start
        ld a,10
_start: ld (beep_volume),a
        ret

next_frame:
        halt
        call draw_sprites
        ld hl,clock
        inc (hl)
        ld hl,beep_volume
        ld a,(hl)
        or a
        jr z,_quiet
        dec (hl)
_quiet: ld hl,(beep_period)
        ld b,0
        jp psg_tone

        include "data/z80/samples/bricks-view.asm"

        PAD_TO $8000
