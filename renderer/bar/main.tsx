import { createRoot } from 'react-dom/client';
import { Bars } from './Bars';

createRoot(document.body.appendChild(document.createElement('div'))).render(<Bars />);
