import './kit/theme.css';
import './kit/controls.css';
import './kit/fields.css';
import './kit/figures.css';
import './shell/shell.css';
import './shell/app.ts';
