//! A chart as a PNG that stands alone in a slide: on white, with its title and legend.

use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::{
    Plot,
    draw::{Look, draw},
};
use crate::web::page::files;

/// In CSS pixels: the chart, and the room above and below it.
const SIZE: (i32, i32) = (720, 380);
const BAND: f64 = 44.0;
const DENSITY: f64 = 2.0;

pub fn download(plot: &Plot, subject: Option<&str>) -> Option<()> {
    let canvas = || {
        gloo::utils::document()
            .create_element("canvas")
            .ok()
            .map(JsCast::unchecked_into::<HtmlCanvasElement>)
    };
    let (chart, picture, [width, height]) = (canvas()?, canvas()?, [SIZE.0, SIZE.1].map(f64::from));
    draw(
        &chart,
        plot,
        Look {
            size: SIZE,
            density: DENSITY,
            is_dark: false,
        },
    )?;
    picture.set_width((DENSITY * (width + 24.0)) as u32);
    picture.set_height((DENSITY * (height + 2.0 * BAND)) as u32);
    let pen: CanvasRenderingContext2d = picture.get_context("2d").ok()??.unchecked_into();
    pen.set_fill_style_str("#fff");
    pen.fill_rect(0.0, 0.0, picture.width().into(), picture.height().into());
    pen.scale(DENSITY, DENSITY).ok()?;
    pen.draw_image_with_html_canvas_element_and_dw_and_dh(&chart, 12.0, BAND, width, height)
        .ok()?;

    const INK: &str = "#172326";
    pen.set_fill_style_str(INK);
    pen.set_font("bold 17px sans-serif");
    pen.fill_text(
        &subject.map_or(plot.title.into(), |subject| {
            format!("{}: {subject}", plot.title)
        }),
        14.0,
        28.0,
    )
    .ok()?;
    pen.set_font("13px sans-serif");
    let lines = plot
        .lines
        .iter()
        .map(|line| (format!("— {}", line.name), line.colour.css()));
    let marks = [(plot.best, "● Best"), (plot.current, "○ Shown")]
        .into_iter()
        .filter(|mark| mark.0.is_some())
        .map(|mark| (mark.1.into(), INK.into()));
    let mut left = 70.0;
    for (text, colour) in lines.chain(marks) {
        pen.set_fill_style_str(&colour);
        pen.fill_text(&text, left, BAND + height + 24.0).ok()?;
        left += 24.0 + 6.5 * text.chars().count() as f64;
    }
    files::download_from(
        &(files::stem(plot.title) + ".png"),
        &picture.to_data_url().ok()?,
    );
    Some(())
}
