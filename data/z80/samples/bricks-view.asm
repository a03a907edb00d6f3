; SPDX-License-Identifier: GPL-3.0-or-later
; The picture of Bricks.

BALL_SHAPE      equ 0
BAT_LEFT_SHAPE  equ 4
BAT_RIGHT_SHAPE equ 8

draw_field:
        ld hl,shapes
        ld de,VRAM_SHAPES
        ld b,3 * 32
        call vram_write
        ld a,1
        ld hl,_ceiling
        call paint_lines
        ld hl,brick_colours
        ld a,WALL_ROW
_wall:  push af
        call paint_lines
        pop af
        inc a
        cp WALL_ROW + WALL_ROWS
        jr nz,_wall
        ld a,128 - BAT_WIDTH / 2
        ld (bat_x),a
        ret
_ceiling:
        db BLACK, BLACK, BLACK, BLACK, WHITE, CYAN, LIGHT_BLUE, BLUE

BRICK_COLOURS macro shine, face, shadow
        ON_BLACK 1, shine
        ON_BLACK 5, face
        ON_BLACK 2, shadow
        endm

brick_colours:
        BRICK_COLOURS LIGHT_RED, RED, DARK_RED
        BRICK_COLOURS YELLOW, LIGHT_RED, RED
        BRICK_COLOURS WHITE, YELLOW, DARK_YELLOW
        BRICK_COLOURS LIGHT_GREEN, GREEN, DARK_GREEN
        BRICK_COLOURS WHITE, CYAN, LIGHT_BLUE
        BRICK_COLOURS CYAN, LIGHT_BLUE, BLUE

; The side walls are painted in the background colour, so that text and bricks leave them be.
paint_sides:
        ld d,FIELD_TOP / 8
_row:   ld l,0
        call _cell
        ld l,FIELD_RIGHT
        call _cell
        inc d
        ld a,d
        cp SCREEN_ROWS
        jr nz,_row
        ret
_cell:  ld a,d
        add a,high VRAM_COLOURS
        ld h,a
        call vram_seek
        ld hl,_stone
        ld b,8
        jp vram_send
_stone: db LIGHT_BLUE, BLUE, BLUE, BLUE, BLUE, BLUE, BLUE, BLACK

build_wall:
        ld hl,wall
        ld b,WALL_ROWS * 16
_fill:  ld (hl),b
        inc hl
        djnz _fill
        ld a,WALL_ROWS * WALL_COLUMNS
        ld (bricks_left),a
        ld d,WALL_ROW
_row:   ld e,FIELD_LEFT
_brick: ld hl,_shape
        ld b,BRICK_WIDTH
        call vram_write
        ld a,e
        add a,BRICK_WIDTH
        ld e,a
        cp FIELD_RIGHT
        jr nz,_brick
        inc d
        ld a,d
        cp WALL_ROW + WALL_ROWS
        jr nz,_row
        jr draw_score
_shape: db $7F, $FF, $FF, $FF, $FF, $FF, $7F, $00
        db $FC, $FE, $FE, $FE, $FE, $FE, $FC, $00

; B, C = the brick's distance from the wall's top left corner. Keeps BC.
erase_brick:
        push bc
        ld a,c
        rrca
        rrca
        rrca
        add a,WALL_ROW
        ld h,a
        ld a,b
        add a,FIELD_LEFT
        ld l,a
        call vram_seek
        xor a
        ld b,BRICK_WIDTH
        call vram_repeat
        pop bc
        ret

draw_score:
        ld a,FIELD_LEFT
        call line_begin
        ld hl,_score
        call draw_text
        ld hl,(score)
        call draw_number
        ld a,FIELD_RIGHT - FIRST_LIVES * 5
        ld (pen_x),a
        ld a,(lives)
_ball:  sub 1
        jr c,_show
        push af
        ld a,SIGN_DOT
        call draw_character
        pop af
        jr _ball
_show:  xor a
        jp line_show
_score: db "Score ", 0

; HL = a title.
show_message:
        ld de,warm_title
        ld a,MESSAGE_ROW
        call show_title
        ld hl,_keys
        ld a,MESSAGE_ROW + 3
        call show_centred
        jp paint_sides
_keys:  db "SPACE to play, ", SIGN_LEFT, " ", SIGN_RIGHT, " to move", 0

draw_sprites:
        ld hl,sprites
        ld a,(ball_y + 1)
        sub BALL_RADIUS + 1
        ld b,a
        ld a,(ball_x + 1)
        sub BALL_RADIUS
        ld de,BALL_SHAPE * 256 + WHITE
        call _add
        ld b,BAT_Y - 1
        ld a,(bat_x)
        ld de,BAT_LEFT_SHAPE * 256 + CYAN
        call _add
        add a,BAT_WIDTH / 2
        ld d,BAT_RIGHT_SHAPE
        call _add
        ld (hl),NO_MORE_SPRITES
        ld hl,sprites
        ld de,VRAM_SPRITES
        ld b,3 * 4 + 1
        jp vram_write
_add:   irp register, b, a, d, e
        ld (hl),register
        inc hl
        endm
        ret

SHAPE_HALF macro edge, middle
        db edge, middle, middle, middle, middle, edge
        ds 10
        endm

shapes: SHAPE_HALF $78, $FC
        ds 16
        SHAPE_HALF $77, $F7
        SHAPE_HALF $FF, $FF
        SHAPE_HALF $FF, $FF
        SHAPE_HALF $EE, $EF
