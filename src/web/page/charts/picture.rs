//! A chart as a PNG that stands alone in a slide: on white, with its title and legend.

use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::{
    Plot,
    draw::{CHARACTER_WIDTH, Look, Size, draw, pen_of},
};
use crate::web::page::files;

const LOOK: Look = Look {
    size: Size {
        width: 720.0,
        height: 380.0,
    },
    // Higher is sharper on a projector, and makes a larger file.
    density: 2.0,
    is_dark: false,
};
/// The room above the chart for its title, and below it for its legend, in CSS pixels.
const BAND: f64 = 44.0;
/// The room at each side of the chart, in CSS pixels.
const MARGIN: f64 = 12.0;
const INK: &str = "#172326";

pub fn download(plot: &Plot, subject: Option<&str>) -> Option<()> {
    let Size { width, height } = LOOK.size;
    let chart = new_canvas()?;
    draw(&chart, plot, LOOK)?;

    let picture = new_canvas()?;
    picture.set_width((LOOK.density * (width + 2.0 * MARGIN)) as u32);
    picture.set_height((LOOK.density * (height + 2.0 * BAND)) as u32);
    let pen = pen_of(&picture)?;
    pen.set_fill_style_str("#fff");
    pen.fill_rect(0.0, 0.0, picture.width().into(), picture.height().into());
    pen.scale(LOOK.density, LOOK.density).ok()?;
    pen.draw_image_with_html_canvas_element_and_dw_and_dh(&chart, MARGIN, BAND, width, height)
        .ok()?;
    write_title(&pen, plot, subject)?;
    write_legend(&pen, plot)?;

    let name = files::stem(plot.title) + ".png";
    files::download_from(&name, &picture.to_data_url().ok()?);
    Some(())
}

fn new_canvas() -> Option<HtmlCanvasElement> {
    let element = gloo::utils::document().create_element("canvas").ok()?;
    Some(element.unchecked_into())
}

fn write_title(pen: &CanvasRenderingContext2d, plot: &Plot, subject: Option<&str>) -> Option<()> {
    let title = match subject {
        Some(subject) => format!("{}: {subject}", plot.title),
        None => plot.title.into(),
    };
    pen.set_fill_style_str(INK);
    pen.set_font("bold 17px sans-serif");
    pen.fill_text(&title, 14.0, 28.0).ok()
}

fn write_legend(pen: &CanvasRenderingContext2d, plot: &Plot) -> Option<()> {
    const GAP: f64 = 24.0;
    let baseline = BAND + LOOK.size.height + GAP;
    let mut left = 70.0;
    let mut write = |text: &str, colour: &str| {
        pen.set_fill_style_str(colour);
        pen.fill_text(text, left, baseline).ok()?;
        left += GAP + CHARACTER_WIDTH * text.chars().count() as f64;
        Some(())
    };
    pen.set_font("13px sans-serif");
    for series in &plot.series {
        write(&format!("— {}", series.name), &series.colour.css())?;
    }
    if plot.best.is_some() {
        write("● Best", INK)?;
    }
    if plot.current.is_some() {
        write("○ This plan", INK)?;
    }
    Some(())
}
